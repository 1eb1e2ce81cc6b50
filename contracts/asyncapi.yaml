asyncapi: 3.0.0
info:
  title: gridplan events
  version: "1"
  description: "The Kafka topics of gridplan, taken as one application. Upstream systems\
    \ write to gridplan.forecasts, and to no other, and may read gridplan.forecast-receipts.\
    \ Every event is safe to receive twice, and may gain fields. A large one is sent\
    \ in parts, whose bodies join into the payload described here."
defaultContentType: application/json
channels:
  catalog:
    address: gridplan.catalog
    messages:
      forecast-taken:
        $ref: "#/components/messages/forecast-taken"
      roadmap-accepted:
        $ref: "#/components/messages/roadmap-accepted"
      run-accepted:
        $ref: "#/components/messages/run-accepted"
      run-deleted:
        $ref: "#/components/messages/run-deleted"
      study-deleted:
        $ref: "#/components/messages/study-deleted"
      version-stored:
        $ref: "#/components/messages/version-stored"
    bindings:
      kafka:
        partitions: 1
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: -1
  studies:
    address: gridplan.studies
    messages:
      study-stored:
        $ref: "#/components/messages/study-stored"
    bindings:
      kafka:
        partitions: 3
        topicConfiguration:
          cleanup.policy:
            - compact
          retention.ms: -1
  forecasts:
    address: gridplan.forecasts
    messages:
      forecast:
        $ref: "#/components/messages/forecast"
    bindings:
      kafka:
        partitions: 3
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  plans:
    address: gridplan.plans
    messages:
      cancel-requested:
        $ref: "#/components/messages/cancel-requested"
      checkpoint-saved:
        $ref: "#/components/messages/checkpoint-saved"
      evaluation-completed:
        $ref: "#/components/messages/evaluation-completed"
      evaluation-requested:
        $ref: "#/components/messages/evaluation-requested"
      plan-activity:
        $ref: "#/components/messages/plan-activity"
      plan-completed:
        $ref: "#/components/messages/plan-completed"
      plan-failed:
        $ref: "#/components/messages/plan-failed"
      plan-requested:
        $ref: "#/components/messages/plan-requested"
      roadmap-checkpoint-saved:
        $ref: "#/components/messages/roadmap-checkpoint-saved"
      roadmap-completed:
        $ref: "#/components/messages/roadmap-completed"
      roadmap-requested:
        $ref: "#/components/messages/roadmap-requested"
    bindings:
      kafka:
        partitions: 6
        topicConfiguration:
          cleanup.policy:
            - compact
          retention.ms: -1
  progress:
    address: gridplan.progress
    messages:
      bounds-moved:
        $ref: "#/components/messages/bounds-moved"
      column-added:
        $ref: "#/components/messages/column-added"
      worst-case-found:
        $ref: "#/components/messages/worst-case-found"
    bindings:
      kafka:
        partitions: 3
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 86400000
  traffic-requests:
    address: gridplan.traffic-requests
    messages:
      traffic-requested:
        $ref: "#/components/messages/traffic-requested"
    bindings:
      kafka:
        partitions: 3
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  queuing-requests:
    address: gridplan.queuing-requests
    messages:
      charging-requested:
        $ref: "#/components/messages/charging-requested"
      queues-requested:
        $ref: "#/components/messages/queues-requested"
    bindings:
      kafka:
        partitions: 3
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  reliability-requests:
    address: gridplan.reliability-requests
    messages:
      reliability-requested:
        $ref: "#/components/messages/reliability-requested"
      surrogate-requested:
        $ref: "#/components/messages/surrogate-requested"
    bindings:
      kafka:
        partitions: 3
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  subproblem-requests:
    address: gridplan.subproblem-requests
    messages:
      dispatch-requested:
        $ref: "#/components/messages/dispatch-requested"
      trial-proposed:
        $ref: "#/components/messages/trial-proposed"
    bindings:
      kafka:
        partitions: 16
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  answers:
    address: gridplan.answers
    messages:
      charging-sized:
        $ref: "#/components/messages/charging-sized"
      cuts-found:
        $ref: "#/components/messages/cuts-found"
      dispatch-found:
        $ref: "#/components/messages/dispatch-found"
      model-missing:
        $ref: "#/components/messages/model-missing"
      queues-assessed:
        $ref: "#/components/messages/queues-assessed"
      reliability-assessed:
        $ref: "#/components/messages/reliability-assessed"
      study-refused:
        $ref: "#/components/messages/study-refused"
      surrogate-trained:
        $ref: "#/components/messages/surrogate-trained"
      traffic-assigned:
        $ref: "#/components/messages/traffic-assigned"
    bindings:
      kafka:
        partitions: 6
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 900000
  dead-letters:
    address: gridplan.dead-letters
    messages:
      dead-letter:
        $ref: "#/components/messages/dead-letter"
    bindings:
      kafka:
        partitions: 1
        topicConfiguration:
          cleanup.policy:
            - compact
            - delete
          retention.ms: 2592000000
  forecast-receipts:
    address: gridplan.forecast-receipts
    messages:
      forecast-answered:
        $ref: "#/components/messages/forecast-answered"
    bindings:
      kafka:
        partitions: 3
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
operations:
  send-catalog:
    action: send
    channel:
      $ref: "#/channels/catalog"
  send-studies:
    action: send
    channel:
      $ref: "#/channels/studies"
  receive-forecasts:
    action: receive
    channel:
      $ref: "#/channels/forecasts"
  send-plans:
    action: send
    channel:
      $ref: "#/channels/plans"
  send-progress:
    action: send
    channel:
      $ref: "#/channels/progress"
  send-traffic-requests:
    action: send
    channel:
      $ref: "#/channels/traffic-requests"
  send-queuing-requests:
    action: send
    channel:
      $ref: "#/channels/queuing-requests"
  send-reliability-requests:
    action: send
    channel:
      $ref: "#/channels/reliability-requests"
  send-subproblem-requests:
    action: send
    channel:
      $ref: "#/channels/subproblem-requests"
  send-answers:
    action: send
    channel:
      $ref: "#/channels/answers"
  send-dead-letters:
    action: send
    channel:
      $ref: "#/channels/dead-letters"
  send-forecast-receipts:
    action: send
    channel:
      $ref: "#/channels/forecast-receipts"
components:
  messages:
    forecast:
      name: forecast
      summary: "New figures for a stored study. It needs no header, and its key should\
        \ be the study's id."
      payload:
        $ref: schemas/forecast.schema.json
    dead-letter:
      name: dead-letter
      summary: "The body of a record as it came, under the key topic/partition/offset."
      contentType: application/octet-stream
      headers:
        type: object
        required:
          - gridplan-reason
        properties:
          gridplan-reason:
            type: string
          gridplan-original-key:
            type: string
    forecast-taken:
      name: forecast-taken
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
        properties:
          gridplan-type:
            const: forecast-taken
          gridplan-version:
            const: "1"
      payload:
        $ref: schemas/events.schema.json#/$defs/CatalogEntry.ForecastTaken
    roadmap-accepted:
      name: roadmap-accepted
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: roadmap-accepted
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/CatalogEntry.RoadmapAccepted
    run-accepted:
      name: run-accepted
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: run-accepted
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/CatalogEntry.RunAccepted
    run-deleted:
      name: run-deleted
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
        properties:
          gridplan-type:
            const: run-deleted
          gridplan-version:
            const: "1"
      payload:
        $ref: schemas/events.schema.json#/$defs/CatalogEntry.RunDeleted
    study-deleted:
      name: study-deleted
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
        properties:
          gridplan-type:
            const: study-deleted
          gridplan-version:
            const: "1"
      payload:
        $ref: schemas/events.schema.json#/$defs/CatalogEntry.StudyDeleted
    version-stored:
      name: version-stored
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
        properties:
          gridplan-type:
            const: version-stored
          gridplan-version:
            const: "1"
      payload:
        $ref: schemas/events.schema.json#/$defs/CatalogEntry.VersionStored
    bounds-moved:
      name: bounds-moved
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: bounds-moved
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/BoundsMoved
    cancel-requested:
      name: cancel-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: cancel-requested
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/CancelRequested
    checkpoint-saved:
      name: checkpoint-saved
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: checkpoint-saved
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/CheckpointSaved
    column-added:
      name: column-added
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: column-added
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/ColumnAdded
    evaluation-completed:
      name: evaluation-completed
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: evaluation-completed
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/EvaluationCompleted
    evaluation-requested:
      name: evaluation-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: evaluation-requested
          gridplan-version:
            enum:
              - "1"
              - "2"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/EvaluationRequested
    plan-activity:
      name: plan-activity
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: plan-activity
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/PlanActivity
    plan-completed:
      name: plan-completed
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: plan-completed
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/PlanCompleted
    plan-failed:
      name: plan-failed
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: plan-failed
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/PlanFailed
    plan-requested:
      name: plan-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: plan-requested
          gridplan-version:
            enum:
              - "1"
              - "2"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/PlanRequested
    roadmap-checkpoint-saved:
      name: roadmap-checkpoint-saved
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: roadmap-checkpoint-saved
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/RoadmapCheckpointSaved
    roadmap-completed:
      name: roadmap-completed
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: roadmap-completed
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/RoadmapCompleted
    roadmap-requested:
      name: roadmap-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: roadmap-requested
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/RoadmapRequested
    study-stored:
      name: study-stored
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
        properties:
          gridplan-type:
            const: study-stored
          gridplan-version:
            enum:
              - "1"
              - "2"
      payload:
        $ref: schemas/events.schema.json#/$defs/StudyStored
    worst-case-found:
      name: worst-case-found
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: worst-case-found
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/WorstCaseFound
    forecast-answered:
      name: forecast-answered
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
        properties:
          gridplan-type:
            const: forecast-answered
          gridplan-version:
            const: "1"
      payload:
        $ref: schemas/events.schema.json#/$defs/ForecastAnswered
    charging-requested:
      name: charging-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: charging-requested
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/ChargingRequested
    charging-sized:
      name: charging-sized
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: charging-sized
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/ChargingSized
    cuts-found:
      name: cuts-found
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: cuts-found
          gridplan-version:
            const: "2"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/CutsFound
    dispatch-found:
      name: dispatch-found
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: dispatch-found
          gridplan-version:
            const: "2"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/DispatchFound
    dispatch-requested:
      name: dispatch-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: dispatch-requested
          gridplan-version:
            const: "3"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/DispatchRequested
    model-missing:
      name: model-missing
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: model-missing
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/ModelMissing
    queues-assessed:
      name: queues-assessed
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: queues-assessed
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/QueuesAssessed
    queues-requested:
      name: queues-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: queues-requested
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/QueuesRequested
    reliability-assessed:
      name: reliability-assessed
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: reliability-assessed
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/ReliabilityAssessed
    reliability-requested:
      name: reliability-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: reliability-requested
          gridplan-version:
            const: "2"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/ReliabilityRequested
    study-refused:
      name: study-refused
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: study-refused
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/StudyRefused
    surrogate-requested:
      name: surrogate-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: surrogate-requested
          gridplan-version:
            const: "2"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/SurrogateRequested
    surrogate-trained:
      name: surrogate-trained
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: surrogate-trained
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/SurrogateTrained
    traffic-assigned:
      name: traffic-assigned
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: traffic-assigned
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/TrafficAssigned
    traffic-requested:
      name: traffic-requested
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: traffic-requested
          gridplan-version:
            const: "1"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/TrafficRequested
    trial-proposed:
      name: trial-proposed
      headers:
        type: object
        required:
          - gridplan-type
          - gridplan-version
          - gridplan-plan-id
        properties:
          gridplan-type:
            const: trial-proposed
          gridplan-version:
            const: "3"
          gridplan-plan-id:
            type: string
      payload:
        $ref: schemas/events.schema.json#/$defs/TrialProposed
