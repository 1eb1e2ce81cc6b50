openapi: 3.1.0
info:
  title: gridplan gateway
  version: '1'
  description: >-
    Stores studies, and runs plans, evaluations and roadmaps of them. A GET needs the read role, a POST the write role (for a
    forecast, the forecast role will do) and a DELETE the delete role, unless the gateway has no access control and so
    serves only its own machine. Responses may gain fields. An unknown query parameter is named in the header
    Gridplan-Warning, and in the field warnings of an answer that is not a study or a result.
servers:
  - url: /api/v1
security:
  - bearer: []
  - apiKey: []
tags:
  - name: studies
  - name: plans
  - name: operations
  - name: contracts

paths:
  /studies:
    post:
      operationId: storeStudy
      tags: [studies]
      summary: Check a study and store it as the next version
      parameters:
        - name: id
          in: query
          description: Up to 100 letters, digits, dots, hyphens and underscores. By default it is made from the study's name.
          schema: {type: string, maxLength: 100}
        - name: keep_latest
          in: query
          description: >-
            Store it only if there is no such study. Otherwise the answer names the version that has this content, or has
            draft true: an order must then bring the content as its draft.
          schema: {type: boolean, default: false}
        - $ref: '#/components/parameters/dryRun'
      requestBody:
        required: true
        description: A zip of the study's folder, or the study as JSON. The content tells which.
        content:
          application/zip:
            schema: {type: string, format: binary}
          application/json:
            schema: {$ref: schemas/study.schema.json}
      responses:
        '201': {$ref: '#/components/responses/StudyStored'}
        '200': {$ref: '#/components/responses/StudyStored'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: listStudies
      tags: [studies]
      summary: The latest version of each study, in the order of their ids
      parameters:
        - $ref: '#/components/parameters/page'
        - $ref: '#/components/parameters/size'
      responses:
        '200': {$ref: '#/components/responses/Versions'}
        default: {$ref: '#/components/responses/Problem'}

  /studies/{study}:
    get:
      operationId: getStudy
      tags: [studies]
      summary: What is known of a study's latest version
      parameters:
        - $ref: '#/components/parameters/study'
      responses:
        '200':
          description: The version.
          content:
            application/json:
              schema: {$ref: 'schemas/api.schema.json#/$defs/StudyVersion'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteStudy
      tags: [studies]
      summary: Delete a study with all its versions and runs
      description: >-
        The answer is 409 while one of its runs is queued or running.
      parameters:
        - $ref: '#/components/parameters/study'
      responses:
        '204': {description: It is deleted.}
        default: {$ref: '#/components/responses/Problem'}

  /studies/{study}/versions:
    get:
      operationId: listVersions
      tags: [studies]
      summary: A study's versions, newest first
      parameters:
        - $ref: '#/components/parameters/study'
        - $ref: '#/components/parameters/page'
        - $ref: '#/components/parameters/size'
      responses:
        '200': {$ref: '#/components/responses/Versions'}
        default: {$ref: '#/components/responses/Problem'}

  /studies/{study}/versions/{version}:
    get:
      operationId: getVersion
      tags: [studies]
      summary: One version as JSON, in the form that storeStudy takes
      parameters:
        - $ref: '#/components/parameters/study'
        - $ref: '#/components/parameters/version'
      responses:
        '200':
          description: The study.
          content:
            application/json:
              schema: {$ref: schemas/study.schema.json}
        default: {$ref: '#/components/responses/Problem'}

  /studies/{study}/versions/{version}/zip:
    get:
      operationId: getVersionZip
      tags: [studies]
      summary: One version as study.yaml and CSV tables
      parameters:
        - $ref: '#/components/parameters/study'
        - $ref: '#/components/parameters/version'
      responses:
        '200':
          description: A zip, in the form that storeStudy takes.
          content:
            application/zip:
              schema: {type: string, format: binary}
        default: {$ref: '#/components/responses/Problem'}

  /studies/{study}/forecasts:
    post:
      operationId: postForecast
      tags: [studies]
      summary: Give a study new figures, and plan it again
      parameters:
        - $ref: '#/components/parameters/study'
        - $ref: '#/components/parameters/dryRun'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: schemas/forecast.schema.json}
            example:
              issued_at: '2026-03-01T06:00:00Z'
              loads: [{bus: '7', p_kw: 420}]
              sessions_per_day: 2400
      responses:
        '202': {$ref: '#/components/responses/ForecastTaken'}
        '200': {$ref: '#/components/responses/ForecastTaken'}
        default: {$ref: '#/components/responses/Problem'}

  /plans:
    post:
      operationId: startPlan
      tags: [plans]
      summary: Start a plan
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'schemas/api.schema.json#/$defs/PlanOrder'}
            example:
              study: town54
              overrides: [charging.sessions_per_day=3000]
      responses:
        '202': {$ref: '#/components/responses/Run'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: listPlans
      tags: [plans]
      summary: Plans, evaluations and roadmaps, newest first
      parameters:
        - name: study
          in: query
          schema: {type: string}
        - name: state
          in: query
          schema: {enum: [queued, running, finished, failed]}
        - name: kind
          in: query
          schema: {enum: [plan, evaluation, roadmap]}
        - $ref: '#/components/parameters/page'
        - $ref: '#/components/parameters/size'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Page'
                  - properties:
                      items: {type: array, items: {$ref: 'schemas/api.schema.json#/$defs/RunView'}}
        default: {$ref: '#/components/responses/Problem'}

  /evaluations:
    post:
      operationId: startEvaluation
      tags: [plans]
      summary: Run a given plan over many days
      description: >-
        An evaluation is followed, cancelled and read under /plans/{id}, like a plan. The overrides of a whole plan.json hold
        under the order's own.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'schemas/api.schema.json#/$defs/EvaluationOrder'}
      responses:
        '202': {$ref: '#/components/responses/Run'}
        default: {$ref: '#/components/responses/Problem'}

  /roadmaps:
    post:
      operationId: startRoadmap
      tags: [plans]
      summary: Find in which year to build what
      description: >-
        A roadmap is followed, cancelled, read and deleted under /plans/{id}, like a plan. Its bounds and its total_cost
        are present values. The answer is 422 for a study with no stages, or with an error in one.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'schemas/api.schema.json#/$defs/RoadmapOrder'}
            example:
              study: cineldi
              overrides: [solver.time_limit_seconds=300]
      responses:
        '202': {$ref: '#/components/responses/Run'}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}:
    get:
      operationId: getPlan
      tags: [plans]
      summary: Where a run stands, and what a forecast's plan changed
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200': {$ref: '#/components/responses/Run'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deletePlan
      tags: [plans]
      summary: Delete a run with its result
      description: >-
        The answer is 409 while it is queued or running.
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204': {description: It is deleted.}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/events:
    get:
      operationId: followPlan
      tags: [plans]
      summary: Progress as server-sent events
      description: >-
        A `progress` event for the bounds so far and for each new one, then one `end` event that holds the run, after
        which the stream closes. A new connection starts from the beginning.
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The stream.
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/cancel:
    post:
      operationId: cancelPlan
      tags: [plans]
      summary: Stop a run
      description: >-
        A plan or a roadmap finishes with its best so far and the status `cancelled`. An evaluation fails. The answer is
        200 where the run had ended already.
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '202': {$ref: '#/components/responses/Run'}
        '200': {$ref: '#/components/responses/Run'}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/result:
    get:
      operationId: getResult
      tags: [plans]
      summary: A finished run's result
      description: The answer is 409 while the run goes on, and where it failed.
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The content of plan.json or roadmap.json, or the evaluation.
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: schemas/plan.schema.json
                  - $ref: schemas/evaluation.schema.json
                  - $ref: schemas/roadmap.schema.json
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/builds:
    get:
      operationId: getBuilds
      tags: [plans]
      summary: What a finished plan or roadmap builds, worded as in its report
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: A table for each kind of work, or for each year of a roadmap.
          content:
            application/json:
              schema: {$ref: 'schemas/api.schema.json#/$defs/Builds'}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/changes:
    get:
      operationId: getChanges
      tags: [plans]
      summary: How a finished plan differs from any other
      parameters:
        - $ref: '#/components/parameters/id'
        - {name: from, in: query, required: true, description: The other plan's id., schema: {type: string}}
      responses:
        '200':
          description: The other plan is before, and this one after.
          content:
            application/json:
              schema: {$ref: 'schemas/api.schema.json#/$defs/PlanChanges'}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/report:
    get:
      operationId: getReport
      tags: [plans]
      summary: A finished plan's or roadmap's report
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: One page that works offline.
          content:
            text/html:
              schema: {type: string}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/files:
    get:
      operationId: listFiles
      tags: [plans]
      summary: The names of a finished plan's or roadmap's files
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: Such as plan.xlsx, build_list.csv or roadmap.xlsx.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
        default: {$ref: '#/components/responses/Problem'}

  /plans/{id}/files/{name}:
    get:
      operationId: getFile
      tags: [plans]
      summary: One file, as the command line would write it
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/name'
      responses:
        '200':
          description: The file.
          content:
            '*/*':
              schema: {type: string, format: binary}
        default: {$ref: '#/components/responses/Problem'}

  /examples:
    get:
      operationId: listExamples
      tags: [studies]
      summary: The names of the example studies
      security: []
      responses:
        '200':
          description: Such as town54.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
        default: {$ref: '#/components/responses/Problem'}

  /examples/{name}:
    get:
      operationId: getExample
      tags: [studies]
      summary: An example study
      security: []
      parameters:
        - $ref: '#/components/parameters/name'
      responses:
        '200':
          description: A zip, in the form that storeStudy takes.
          content:
            application/zip:
              schema: {type: string, format: binary}
        default: {$ref: '#/components/responses/Problem'}

  /dead-letters:
    get:
      operationId: listDeadLetters
      tags: [operations]
      summary: The records that were set aside, newest first
      parameters:
        - $ref: '#/components/parameters/page'
        - $ref: '#/components/parameters/size'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Page'
                  - properties:
                      items: {type: array, items: {$ref: 'schemas/api.schema.json#/$defs/DeadLetter'}}
        default: {$ref: '#/components/responses/Problem'}

  /version:
    get:
      operationId: getRelease
      tags: [operations]
      summary: The gateway's release
      security: []
      responses:
        '200':
          description: The release and its formats.
          content:
            application/json:
              schema: {$ref: 'schemas/api.schema.json#/$defs/Release'}
        default: {$ref: '#/components/responses/Problem'}

  /openapi.yaml:
    get:
      operationId: getOpenApi
      tags: [contracts]
      summary: This document
      security: []
      responses:
        '200': {description: The document.}

  /openapi.json:
    get:
      operationId: getOpenApiJson
      tags: [contracts]
      summary: This document as JSON
      security: []
      responses:
        '200': {description: The document.}

  /asyncapi.yaml:
    get:
      operationId: getAsyncApi
      tags: [contracts]
      summary: The Kafka topics and their events
      security: []
      responses:
        '200': {description: The AsyncAPI document.}

  /schemas/{name}:
    get:
      operationId: getSchema
      tags: [contracts]
      summary: A JSON Schema that these documents refer to
      security: []
      parameters:
        - $ref: '#/components/parameters/name'
      responses:
        '200': {description: The schema.}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: An OIDC access token, or an API key.
    apiKey:
      type: apiKey
      in: header
      name: X-API-Key

  parameters:
    study: {name: study, in: path, required: true, schema: {type: string}}
    version: {name: version, in: path, required: true, schema: {type: string, pattern: '^([1-9][0-9]*|latest)$'}}
    id: {name: id, in: path, required: true, schema: {type: string}}
    name: {name: name, in: path, required: true, schema: {type: string}}
    page: {name: page, in: query, schema: {type: integer, minimum: 1, default: 1}}
    size: {name: size, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 50}}
    dryRun:
      name: dry_run
      in: query
      description: Answer with what would happen, and change nothing.
      schema: {type: boolean, default: false}
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: The same request under the same key gives the same run, at any gateway. A different one gives 422.
      schema: {type: string, minLength: 1, maxLength: 255}

  schemas:
    Page:
      type: object
      required: [items, page, size, total]
      properties:
        items: {type: array}
        page: {type: integer}
        size: {type: integer}
        total: {type: integer, description: The items on all pages.}

  responses:
    StudyStored:
      description: 201 for a new version, and 200 for a dry run or where the latest has this content already.
      content:
        application/json:
          schema: {$ref: 'schemas/api.schema.json#/$defs/StudyReceipt'}
    ForecastTaken:
      description: 202 where it made a version and a plan, and 200 where it was stale, repeated, a dry run or changed no figure.
      content:
        application/json:
          schema: {$ref: 'schemas/api.schema.json#/$defs/ForecastReceipt'}
    Versions:
      description: One page.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Page'
              - properties:
                  items: {type: array, items: {$ref: 'schemas/api.schema.json#/$defs/StudyVersion'}}
    Run:
      description: The plan, evaluation or roadmap. Once it has finished, sound, verdict and notes are those of its result.
      content:
        application/json:
          schema: {$ref: 'schemas/api.schema.json#/$defs/RunView'}
    Problem:
      description: >-
        An RFC 9457 problem: 400 unreadable, 401 no credentials, 403 not allowed, 404 unknown, 409 no result or still
        running, 413 over a limit, 415 a multipart form, 422 problems in the input, 429 too much is waiting, 503 Kafka or
        the token issuer does not answer.
      content:
        application/problem+json:
          schema: {$ref: 'schemas/api.schema.json#/$defs/ProblemDetails'}
