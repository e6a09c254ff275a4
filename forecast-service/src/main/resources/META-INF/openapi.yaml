openapi: 3.1.0
info:
  title: gridclear forecast service
  version: "1"
  description: >-
    Observations in, scenarios out. Every route is the operator's. Times are RFC 3339 instants, ranges are half open,
    and an interval is named by its start.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security:
  - token: []
tags:
  - {name: Observations}
  - {name: Scenarios}
  - {name: Models}
paths:
  /v1/markets/{market}/observations:
    parameters:
      - $ref: "#/components/parameters/market"
    post:
      tags: [Observations]
      summary: Add or correct observations
      description: >-
        All of a request is stored, or none. Sending it again changes nothing. A value for a time that has one replaces
        it. Short gaps inside the request are filled with the value before.
      parameters:
        - {name: timeZone, in: query, description: "Of times without an offset; by default the market's.", schema: {type: string}}
        - {name: dateOrder, in: query, schema: {enum: [dmy, mdy]}}
        - {name: decimalMark, in: query, schema: {enum: [point, comma]}}
        - {name: encoding, in: query, description: Of a file that is not Unicode., schema: {type: string}}
        - {name: maxGap, in: query, description: The longest gap that is filled., schema: {type: string, default: PT3H}}
        - {name: longGaps, in: query, description: "`keep` leaves longer gaps open.", schema: {enum: [refuse, keep], default: refuse}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [items]
              properties:
                items:
                  type: array
                  items:
                    type: object
                    required: [time, values]
                    properties:
                      time: {$ref: "#/components/schemas/Instant"}
                      values: {type: object, additionalProperties: {type: [number, "null"]}}
            example: {items: [{time: "2030-01-01T08:00:00Z", values: {wind: 7.2}}]}
          text/csv:
            schema: {type: string}
            example: "time,wind\n2030-01-01T08:00:00Z,7.2\n"
      responses:
        "200":
          description: Stored. Each count is of values, that is of one series in one interval.
          content:
            application/json:
              schema:
                type: object
                required: [from, until, series, added, corrected, unchanged, filled, notes]
                properties:
                  from: {$ref: "#/components/schemas/Instant"}
                  until: {$ref: "#/components/schemas/Instant"}
                  series: {$ref: "#/components/schemas/Names"}
                  added: {type: integer}
                  corrected: {type: integer}
                  unchanged: {type: integer}
                  filled: {type: integer}
                  notes: {type: array, description: All that was assumed or left out., items: {type: string}}
              example:
                from: "2030-01-01T08:00:00Z"
                until: "2030-01-01T08:15:00Z"
                series: [wind]
                added: 1
                corrected: 0
                unchanged: 0
                filled: 0
                notes: []
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Observations]
      summary: List the observed intervals, oldest first
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page, or the whole range as CSV.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  next: {$ref: "#/components/schemas/Next"}
                  items:
                    type: array
                    items:
                      type: object
                      required: [time, values, filled]
                      properties:
                        time: {$ref: "#/components/schemas/Instant"}
                        values: {type: object, additionalProperties: {type: number}}
                        filled: {$ref: "#/components/schemas/Names"}
              example: {items: [{time: "2030-01-01T08:00:00Z", values: {wind: 7.2}, filled: []}], next: null}
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/scenarios/latest:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Scenarios]
      summary: The latest set, with each series' mean and quantiles by period
      parameters:
        - {name: trajectories, in: query, description: "`false` leaves `scenarios` empty.", schema: {type: boolean, default: true}}
      responses:
        "200":
          description: The set.
          content:
            application/json:
              schema:
                type: object
                required: [market, intervalStart, interval, revision, model, modelVersion, fan, scenarios]
                properties:
                  market: {type: string}
                  intervalStart: {$ref: "#/components/schemas/Instant"}
                  interval: {type: string, description: "ISO 8601, such as PT15M."}
                  revision: {type: integer}
                  model: {type: string, description: "The kinds of model in use, or `user`."}
                  modelVersion: {type: string, description: Empty for a set that was brought.}
                  fan:
                    type: object
                    additionalProperties:
                      type: object
                      required: [mean, p10, p50, p90]
                      properties:
                        mean: {$ref: "#/components/schemas/Numbers"}
                        p10: {$ref: "#/components/schemas/Numbers"}
                        p50: {$ref: "#/components/schemas/Numbers"}
                        p90: {$ref: "#/components/schemas/Numbers"}
                  scenarios: {type: array, items: {$ref: "#/components/schemas/Scenario"}}
              example:
                market: farm
                intervalStart: "2030-01-01T08:00:00Z"
                interval: PT15M
                revision: 0
                model: daily+autoregressive
                modelVersion: 5d41402abc4b2a76
                fan: {wind: {mean: [7.2, 7], p10: [7.2, 6], p50: [7.2, 6], p90: [7.2, 8]}}
                scenarios:
                  - {name: s1, probability: 0.5, series: {wind: [7.2, 6]}}
                  - {name: s2, probability: 0.5, series: {wind: [7.2, 8]}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/scenarios/status:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Scenarios]
      summary: How far publishing has come, and what a replay waits for
      responses:
        "200":
          description: The status.
          content:
            application/json:
              schema:
                type: object
                required: [series, nextInterval, waitingFor]
                properties:
                  series: {$ref: "#/components/schemas/Names"}
                  observedFrom: {$ref: "#/components/schemas/OptionalInstant"}
                  observedUntil: {$ref: "#/components/schemas/OptionalInstant"}
                  latestInterval: {$ref: "#/components/schemas/OptionalInstant"}
                  nextInterval: {$ref: "#/components/schemas/Instant"}
                  waitingFor: {$ref: "#/components/schemas/Names"}
              example:
                series: [wind]
                observedFrom: "2029-01-01T00:00:00Z"
                observedUntil: "2030-01-01T08:15:00Z"
                latestInterval: "2030-01-01T08:00:00Z"
                nextInterval: "2030-01-01T08:15:00Z"
                waitingFor: [wind]
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/scenarios/{interval}:
    parameters:
      - $ref: "#/components/parameters/market"
      - {name: interval, in: path, required: true, schema: {$ref: "#/components/schemas/Instant"}}
    put:
      tags: [Scenarios]
      summary: Bring your own scenarios for an interval
      description: >-
        They replace the model's. Each gives every series for every period, within its bounds, and all agree on period
        0. 409 once the gate has closed or, on the replay clock, the interval has been published.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [scenarios]
              properties:
                scenarios: {type: array, minItems: 1, maxItems: 1000, items: {$ref: "#/components/schemas/Scenario"}}
            example:
              scenarios:
                - {name: calm, probability: 0.25, series: {wind: [7.2, 1]}}
                - {name: gale, probability: 0.75, series: {wind: [7.2, 16]}}
      responses:
        "200": {$ref: "#/components/responses/Accepted"}
        "201": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/models:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Models]
      summary: List the models that sets have named, by the first interval that each forecast
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page, or the whole range as CSV.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Model"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/models/{version}:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/version"
    get:
      tags: [Models]
      summary: One model
      responses:
        "200":
          description: The model.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Model"}
              example:
                version: 5d41402abc4b2a76
                model: daily+autoregressive
                trainedFrom: "2029-11-01T00:00:00Z"
                trainedUntil: "2030-01-01T00:00:00Z"
                usedFrom: "2030-01-01T00:00:00Z"
                series: {wind: daily+autoregressive}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/models/{version}/series/{series}:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/version"
      - {name: series, in: path, required: true, schema: {type: string}, example: wind}
    get:
      tags: [Models]
      summary: A model's coefficients for one series
      responses:
        "200":
          description: The coefficients.
          content:
            application/json:
              schema:
                type: object
                required: [series, kind, observations, periods, baseline, autoregression]
                properties:
                  series: {type: string}
                  kind: {type: string}
                  observations: {type: integer, description: How many values it was trained on.}
                  periods:
                    type: array
                    description: Of the baseline's harmonics, whose phase is 0 at the start of 1970 in UTC.
                    items: {type: string}
                  baseline:
                    type: array
                    description: The constant, then the weights of each harmonic's sine and cosine.
                    items: {type: number}
                  autoregression:
                    type: array
                    description: The residuals' weights by lag, oldest first, then by lead from 1.
                    items: {$ref: "#/components/schemas/Numbers"}
              example: {series: wind, kind: persistence, observations: 3, periods: [], baseline: [7.2], autoregression: [[1]]}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, bearerFormat: JWT}
  parameters:
    market: {name: market, in: path, required: true, schema: {type: string}, example: farm}
    version: {name: version, in: path, required: true, schema: {type: string}, example: 5d41402abc4b2a76}
    from: {name: from, in: query, schema: {$ref: "#/components/schemas/Instant"}}
    until: {name: until, in: query, schema: {$ref: "#/components/schemas/Instant"}}
    cursor: {name: cursor, in: query, description: The previous page's `next`., schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100000, default: 1000}}
  responses:
    Accepted:
      description: Stored; 201 if it is the first that was brought for the interval.
      content:
        application/json:
          schema:
            type: object
            required: [intervalStart, revision, scenarioCount]
            properties:
              intervalStart: {$ref: "#/components/schemas/Instant"}
              revision: {type: integer}
              scenarioCount: {type: integer}
          example: {intervalStart: "2030-01-01T08:00:00Z", revision: 0, scenarioCount: 2}
    Problem:
      description: >-
        400 unreadable, 401 no valid token, 403 not the operator, 404 not there, 409 too late or the market has no
        series, 413 too large, 422 unusable, 503 try again.
      content:
        application/problem+json:
          schema:
            type: object
            required: [title, status, detail]
            properties:
              type: {type: string}
              title: {type: string}
              status: {type: integer}
              detail: {type: string}
              instance: {type: string}
              field: {type: string, description: "The first field at fault, or a file's line."}
              errors:
                type: array
                items: {type: object, properties: {field: {type: string}, detail: {type: string}}}
              firstOpenInterval: {$ref: "#/components/schemas/Instant"}
          example:
            title: Unprocessable Content
            status: 422
            detail: 'line 3: "calm" in column "wind" is not a number'
            field: line 3
  schemas:
    Instant: {type: string, format: date-time}
    OptionalInstant: {type: [string, "null"], format: date-time}
    Next: {type: [string, "null"], description: The cursor of the next page; null on the last.}
    Names: {type: array, description: Names of series., items: {type: string}}
    Numbers: {type: array, items: {type: number}}
    Scenario:
      type: object
      required: [series]
      properties:
        name: {type: string, description: "By default s1, s2 and so on."}
        probability: {type: number, description: Equal ones if no scenario gives any.}
        series: {type: object, additionalProperties: {$ref: "#/components/schemas/Numbers"}}
    Model:
      type: object
      required: [version, model, trainedFrom, trainedUntil, usedFrom, series]
      properties:
        version: {type: string}
        model: {type: string}
        trainedFrom: {$ref: "#/components/schemas/Instant"}
        trainedUntil: {$ref: "#/components/schemas/Instant"}
        usedFrom: {$ref: "#/components/schemas/Instant"}
        series: {type: object, description: The kind of model for each series., additionalProperties: {type: string}}
