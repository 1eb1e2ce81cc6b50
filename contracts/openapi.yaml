---
components:
  schemas:
    Builds:
      $ref: schemas/api.schema.json#/$defs/Builds
    DeadLetter:
      $ref: schemas/api.schema.json#/$defs/DeadLetter
    Evaluation:
      $ref: schemas/evaluation.schema.json
    EvaluationOrder:
      $ref: schemas/api.schema.json#/$defs/EvaluationOrder
    Forecast:
      $ref: schemas/forecast.schema.json
    ForecastReceipt:
      $ref: schemas/api.schema.json#/$defs/ForecastReceipt
    Kind:
      enum:
      - plan
      - evaluation
      - roadmap
    PageDeadLetter:
      required:
      - items
      - page
      - size
      - total
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/DeadLetter"
        page:
          type: integer
          format: int32
        size:
          type: integer
          format: int32
        total:
          type: integer
          format: int32
    PageRunView:
      required:
      - items
      - page
      - size
      - total
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/RunView"
        page:
          type: integer
          format: int32
        size:
          type: integer
          format: int32
        total:
          type: integer
          format: int32
    PageStudyVersion:
      required:
      - items
      - page
      - size
      - total
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/StudyVersion"
        page:
          type: integer
          format: int32
        size:
          type: integer
          format: int32
        total:
          type: integer
          format: int32
    PlanChanges:
      $ref: schemas/api.schema.json#/$defs/PlanChanges
    PlanOrder:
      $ref: schemas/api.schema.json#/$defs/PlanOrder
    PlanResult:
      $ref: schemas/plan.schema.json
    ProblemDetails:
      $ref: schemas/api.schema.json#/$defs/ProblemDetails
    Release:
      $ref: schemas/api.schema.json#/$defs/Release
    RoadmapOrder:
      $ref: schemas/api.schema.json#/$defs/RoadmapOrder
    RoadmapResult:
      $ref: schemas/roadmap.schema.json
    RunView:
      $ref: schemas/api.schema.json#/$defs/RunView
    State:
      enum:
      - queued
      - running
      - finished
      - failed
    Study:
      $ref: schemas/study.schema.json
    StudyReceipt:
      $ref: schemas/api.schema.json#/$defs/StudyReceipt
    StudyVersion:
      $ref: schemas/api.schema.json#/$defs/StudyVersion
  responses:
    Problem:
      description: "An RFC 9457 problem: 400 unreadable, 401 no credentials, 403 not\
        \ allowed, 404 unknown, 409 no result or still running, 413 over a limit,\
        \ 415 a multipart form, 422 problems in the input, 429 too much is waiting,\
        \ 503 Kafka or the token issuer does not answer."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDetails"
  securitySchemes:
    apiKey:
      type: apiKey
      name: X-API-Key
      in: header
    bearer:
      type: http
      description: "An OIDC access token, or an API key."
      scheme: bearer
openapi: 3.1.0
info:
  description: "Stores studies, and runs plans, evaluations and roadmaps of them.\
    \ A GET needs the read role, a POST the write role (for a forecast, the forecast\
    \ role will do) and a DELETE the delete role, unless the gateway has no access\
    \ control and so serves only its own machine. Responses may gain fields. An unknown\
    \ query parameter is named in the header Gridplan-Warning, and in the field warnings\
    \ of an answer that is not a study or a result."
  title: gridplan gateway
  version: "1"
servers:
- url: /api/v1
security:
- bearer: []
- apiKey: []
tags:
- name: contracts
- name: operations
- name: plans
- name: studies
paths:
  /asyncapi.yaml:
    get:
      summary: The Kafka topics and their events
      operationId: getAsyncApi
      tags:
      - contracts
      responses:
        "200":
          description: The document.
          content:
            application/yaml: {}
        default:
          $ref: "#/components/responses/Problem"
      security: []
  /dead-letters:
    get:
      summary: "The records that were set aside, newest first"
      operationId: listDeadLetters
      tags:
      - operations
      parameters:
      - name: page
        in: query
        schema:
          minimum: 1
          format: int32
          type: integer
          default: 1
      - name: size
        in: query
        schema:
          maximum: 500
          minimum: 1
          format: int32
          type: integer
          default: 50
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageDeadLetter"
        default:
          $ref: "#/components/responses/Problem"
  /evaluations:
    post:
      summary: Run a given plan over many days
      description: "An evaluation is followed, cancelled and read under /plans/{id},\
        \ like a plan. The overrides of a whole plan.json hold under the order's own."
      operationId: startEvaluation
      tags:
      - plans
      parameters:
      - description: "The same request under the same key gives the same run, at any\
          \ gateway. A different one gives 422."
        name: Idempotency-Key
        in: header
        schema:
          maxLength: 255
          minLength: 1
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EvaluationOrder"
        required: true
      responses:
        "202":
          description: The run.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunView"
        default:
          $ref: "#/components/responses/Problem"
  /examples:
    get:
      summary: The names of the example studies
      operationId: listExamples
      tags:
      - studies
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
        default:
          $ref: "#/components/responses/Problem"
      security: []
  /examples/{name}:
    get:
      summary: An example study
      operationId: getExample
      tags:
      - studies
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: "A zip, in the form that storeStudy takes."
          content:
            application/zip:
              schema:
                format: binary
                type: string
        default:
          $ref: "#/components/responses/Problem"
      security: []
  /openapi.json:
    get:
      summary: This document as JSON
      operationId: getOpenApiJson
      tags:
      - contracts
      responses:
        "200":
          description: The document.
          content:
            application/json: {}
        default:
          $ref: "#/components/responses/Problem"
      security: []
  /openapi.yaml:
    get:
      summary: This document
      operationId: getOpenApi
      tags:
      - contracts
      responses:
        "200":
          description: The document.
          content:
            application/yaml: {}
        default:
          $ref: "#/components/responses/Problem"
      security: []
  /plans:
    post:
      summary: Start a plan
      operationId: startPlan
      tags:
      - plans
      parameters:
      - description: "The same request under the same key gives the same run, at any\
          \ gateway. A different one gives 422."
        name: Idempotency-Key
        in: header
        schema:
          maxLength: 255
          minLength: 1
          type: string
      requestBody:
        content:
          application/json:
            examples:
              typical:
                value:
                  study: town54
                  overrides:
                  - charging.sessions_per_day=3000
            schema:
              $ref: "#/components/schemas/PlanOrder"
        required: true
      responses:
        "202":
          description: The run.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunView"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: "Plans, evaluations and roadmaps, newest first"
      operationId: listPlans
      tags:
      - plans
      parameters:
      - name: kind
        in: query
        schema:
          $ref: "#/components/schemas/Kind"
      - name: page
        in: query
        schema:
          minimum: 1
          format: int32
          type: integer
          default: 1
      - name: size
        in: query
        schema:
          maximum: 500
          minimum: 1
          format: int32
          type: integer
          default: 50
      - name: state
        in: query
        schema:
          $ref: "#/components/schemas/State"
      - name: study
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageRunView"
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}:
    get:
      summary: "Where a run stands, and what a forecast's plan changed"
      description: "Once it has finished, sound, verdict and notes are those of its\
        \ result."
      operationId: getPlan
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunView"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Delete a run with its result
      description: The answer is 409 while it is queued or running.
      operationId: deletePlan
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/builds:
    get:
      summary: "What a finished plan or roadmap builds, worded as in its report"
      description: "A table for each kind of work, or for each year of a roadmap."
      operationId: getBuilds
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Builds"
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/cancel:
    post:
      summary: Stop a run
      description: A plan or a roadmap finishes with its best so far and the status
        `cancelled`. An evaluation fails.
      operationId: cancelPlan
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "202":
          description: The run is asked to stop.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunView"
        "200":
          description: The run had ended already.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunView"
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/changes:
    get:
      summary: How a finished plan differs from any other
      description: "The other plan is before, and this one after."
      operationId: getChanges
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - description: The other plan's id.
        required: true
        name: from
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlanChanges"
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/events:
    get:
      summary: Progress as server-sent events
      description: "A `progress` event for the bounds so far and for each new one,\
        \ then one `end` event that holds the run, after which the stream closes.\
        \ A new connection starts from the beginning."
      operationId: followPlan
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The stream.
          content:
            text/event-stream:
              schema:
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/files:
    get:
      summary: The names of a finished plan's or roadmap's files
      description: "Such as plan.xlsx, build_list.csv or roadmap.xlsx."
      operationId: listFiles
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/files/{name}:
    get:
      summary: "One file, as the command line would write it"
      operationId: getFile
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: name
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The file.
          content:
            '*/*':
              schema:
                format: binary
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/report:
    get:
      summary: A finished plan's or roadmap's report
      operationId: getReport
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: One page that works offline.
          content:
            text/html:
              schema:
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /plans/{id}/result:
    get:
      summary: A finished run's result
      description: "The answer is 409 while the run goes on, and where it failed."
      operationId: getResult
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: "The content of plan.json or roadmap.json, or the evaluation."
          content:
            application/json:
              schema:
                oneOf:
                - $ref: "#/components/schemas/PlanResult"
                - $ref: "#/components/schemas/Evaluation"
                - $ref: "#/components/schemas/RoadmapResult"
        default:
          $ref: "#/components/responses/Problem"
  /roadmaps:
    post:
      summary: Find in which year to build what
      description: "A roadmap is followed, cancelled, read and deleted under /plans/{id},\
        \ like a plan. Its bounds and its total_cost are present values. The answer\
        \ is 422 for a study with no stages, or with an error in one."
      operationId: startRoadmap
      tags:
      - plans
      parameters:
      - description: "The same request under the same key gives the same run, at any\
          \ gateway. A different one gives 422."
        name: Idempotency-Key
        in: header
        schema:
          maxLength: 255
          minLength: 1
          type: string
      requestBody:
        content:
          application/json:
            examples:
              typical:
                value:
                  study: cineldi
                  overrides:
                  - solver.time_limit_seconds=300
            schema:
              $ref: "#/components/schemas/RoadmapOrder"
        required: true
      responses:
        "202":
          description: The run.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunView"
        default:
          $ref: "#/components/responses/Problem"
  /schemas/{name}:
    get:
      summary: A JSON Schema that these documents refer to
      operationId: getSchema
      tags:
      - contracts
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The schema.
          content:
            application/schema+json: {}
        default:
          $ref: "#/components/responses/Problem"
      security: []
  /studies:
    post:
      summary: Check a study and store it as the next version
      operationId: storeStudy
      tags:
      - studies
      parameters:
      - description: "Answer with what would happen, and change nothing."
        name: dry_run
        in: query
        schema:
          type: boolean
          default: false
      - description: "Up to 100 letters, digits, dots, hyphens and underscores. By\
          \ default it is made from the study's name."
        name: id
        in: query
        schema:
          maxLength: 100
          type: string
      - description: "Store it only if there is no such study. Otherwise the answer\
          \ names the version that has this content, or has draft true: an order must\
          \ then bring the content as its draft."
        name: keep_latest
        in: query
        schema:
          type: boolean
          default: false
      requestBody:
        description: "A zip of the study's folder, or the study as JSON. The content\
          \ tells which."
        content:
          application/zip:
            schema:
              format: binary
              type: string
          application/json:
            schema:
              $ref: "#/components/schemas/Study"
        required: true
      responses:
        "201":
          description: A new version.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StudyReceipt"
        "200":
          description: "A dry run, or the latest has this content already."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StudyReceipt"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: "The latest version of each study, in the order of their ids"
      operationId: listStudies
      tags:
      - studies
      parameters:
      - name: page
        in: query
        schema:
          minimum: 1
          format: int32
          type: integer
          default: 1
      - name: size
        in: query
        schema:
          maximum: 500
          minimum: 1
          format: int32
          type: integer
          default: 50
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageStudyVersion"
        default:
          $ref: "#/components/responses/Problem"
  /studies/{study}:
    get:
      summary: What is known of a study's latest version
      operationId: getStudy
      tags:
      - studies
      parameters:
      - name: study
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StudyVersion"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Delete a study with all its versions and runs
      description: The answer is 409 while one of its runs is queued or running.
      operationId: deleteStudy
      tags:
      - studies
      parameters:
      - name: study
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /studies/{study}/forecasts:
    post:
      summary: "Give a study new figures, and plan it again"
      operationId: postForecast
      tags:
      - studies
      parameters:
      - name: study
        in: path
        required: true
        schema:
          type: string
      - description: "Answer with what would happen, and change nothing."
        name: dry_run
        in: query
        schema:
          type: boolean
          default: false
      requestBody:
        content:
          application/json:
            examples:
              typical:
                value:
                  issued_at: 2026-03-01T06:00:00Z
                  loads:
                  - bus: "7"
                    p_kw: 420
                  sessions_per_day: 2400
            schema:
              $ref: "#/components/schemas/Forecast"
        required: true
      responses:
        "202":
          description: It made a version and a plan.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ForecastReceipt"
        "200":
          description: "It was stale, repeated or a dry run, or changed no figure."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ForecastReceipt"
        default:
          $ref: "#/components/responses/Problem"
  /studies/{study}/versions:
    get:
      summary: "A study's versions, newest first"
      operationId: listVersions
      tags:
      - studies
      parameters:
      - name: study
        in: path
        required: true
        schema:
          type: string
      - name: page
        in: query
        schema:
          minimum: 1
          format: int32
          type: integer
          default: 1
      - name: size
        in: query
        schema:
          maximum: 500
          minimum: 1
          format: int32
          type: integer
          default: 50
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageStudyVersion"
        default:
          $ref: "#/components/responses/Problem"
  /studies/{study}/versions/{version}:
    get:
      summary: "One version as JSON, in the form that storeStudy takes"
      operationId: getVersion
      tags:
      - studies
      parameters:
      - name: study
        in: path
        required: true
        schema:
          type: string
      - name: version
        in: path
        required: true
        schema:
          pattern: "^([1-9][0-9]*|latest)$"
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Study"
        default:
          $ref: "#/components/responses/Problem"
  /studies/{study}/versions/{version}/zip:
    get:
      summary: One version as study.yaml and CSV tables
      operationId: getVersionZip
      tags:
      - studies
      parameters:
      - name: study
        in: path
        required: true
        schema:
          type: string
      - name: version
        in: path
        required: true
        schema:
          pattern: "^([1-9][0-9]*|latest)$"
          type: string
      responses:
        "200":
          description: "A zip, in the form that storeStudy takes."
          content:
            application/zip:
              schema:
                format: binary
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /version:
    get:
      summary: "The gateway's release, and its formats"
      operationId: getRelease
      tags:
      - operations
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Release"
        default:
          $ref: "#/components/responses/Problem"
      security: []
