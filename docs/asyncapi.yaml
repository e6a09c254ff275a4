asyncapi: 3.0.0
info:
  title: gridclear events
  version: "1"
  description: >-
    JSON values keyed by market, with CloudEvents headers. Delivery is at least once, and a repeat has the same
    `ce_id`. Later releases may add fields. docs/events.md says how to read them.
  license: {name: Apache-2.0}
defaultContentType: application/json
channels:
  markets:
    address: gridclear.markets.v1
    description: Compacted. One record for each change to a market.
    messages:
      market: {$ref: "#/components/messages/Market"}
  scenarios:
    address: gridclear.scenarios.v1
    description: One record for each interval and revision of its forecast.
    messages:
      scenarios: {$ref: "#/components/messages/Scenarios"}
  prices:
    address: gridclear.prices.v1
    description: Public. One record for each interval and revision.
    messages:
      prices: {$ref: "#/components/messages/Prices"}
  clearings:
    address: gridclear.clearings.v1
    description: Confidential. One record for each interval and revision.
    messages:
      clearing: {$ref: "#/components/messages/Clearing"}
  ledgerHeads:
    address: gridclear.ledger-heads.v1
    description: One record for each posting to the ledger.
    messages:
      ledgerHead: {$ref: "#/components/messages/LedgerHead"}
  deadLetters:
    address: gridclear.dead-letters.v1
    description: Confidential. One record for each that a service could not use.
    messages:
      deadLetter: {$ref: "#/components/messages/DeadLetter"}
operations:
  publishMarket: {action: send, summary: From the market service, channel: {$ref: "#/channels/markets"}}
  publishScenarios: {action: send, summary: From the forecast service, channel: {$ref: "#/channels/scenarios"}}
  publishPrices: {action: send, summary: From the market service, channel: {$ref: "#/channels/prices"}}
  publishClearing: {action: send, summary: From the market service, channel: {$ref: "#/channels/clearings"}}
  publishLedgerHead: {action: send, summary: From the settlement service, channel: {$ref: "#/channels/ledgerHeads"}}
  publishDeadLetter: {action: send, summary: From any service, channel: {$ref: "#/channels/deadLetters"}}
components:
  messages:
    Market:
      headers: {$ref: "#/components/schemas/Headers"}
      payload:
        type: object
        required:
          [market, version, clock, start, interval, periods, gateClosure, scenarioCount, seed, series, currency,
           timeZone, suspended, devices]
        properties:
          market: {type: string}
          version: {type: integer, description: Keep only the highest.}
          clock: {enum: [wall, replay]}
          start: {$ref: "#/components/schemas/Instant"}
          interval: {$ref: "#/components/schemas/Duration"}
          periods: {type: integer}
          gateClosure: {$ref: "#/components/schemas/Duration"}
          scenarioCount: {type: integer}
          seed: {type: integer}
          sampler: {type: [string, "null"], description: Null for the default.}
          series:
            type: array
            items:
              type: object
              required: [name]
              properties:
                name: {type: string}
                min: {type: [number, "null"]}
                max: {type: [number, "null"]}
          currency: {type: string}
          timeZone: {type: string}
          suspended: {type: array, items: {type: string}}
          devices:
            type: array
            description: Retired ones too.
            items:
              type: object
              required: [id, nets]
              properties:
                id: {type: string}
                nets: {type: array, items: {type: string}}
      examples:
        - payload:
            market: city
            version: 1
            clock: wall
            start: "2030-01-01T08:00:00Z"
            interval: PT15M
            periods: 3
            gateClosure: PT5M
            scenarioCount: 2
            seed: 0
            sampler: null
            series: [{name: wind, min: 0, max: 16}]
            currency: USD
            timeZone: UTC
            suspended: []
            devices: [{id: gas, nets: [town]}, {id: homes, nets: [town]}]
    Scenarios:
      headers: {$ref: "#/components/schemas/Headers"}
      payload:
        type: object
        required: [market, intervalStart, revision, model, modelVersion, scenarios]
        properties:
          market: {type: string}
          intervalStart: {$ref: "#/components/schemas/Instant"}
          revision: {type: integer, description: A higher one replaces a lower until the interval is cleared.}
          model: {type: string, description: "`user` for a set that was brought."}
          modelVersion: {type: string}
          scenarios:
            type: array
            minItems: 1
            description: Their probabilities sum to 1 and they agree on period 0.
            items:
              type: object
              required: [name, probability, series]
              properties:
                name: {type: string}
                probability: {type: number, exclusiveMinimum: 0}
                series: {type: object, additionalProperties: {type: array, items: {type: number}}}
      examples:
        - payload:
            market: city
            intervalStart: "2030-01-01T08:00:00Z"
            revision: 0
            model: user
            modelVersion: ""
            scenarios:
              - {name: calm, probability: 0.5, series: {wind: [6, 4, 1]}}
              - {name: gale, probability: 0.5, series: {wind: [6, 9, 14]}}
    Prices:
      headers: {$ref: "#/components/schemas/Headers"}
      payload:
        type: object
        required: [market, intervalStart, intervalEnd, revision, status, flags, currency, publishedAt, prices, advisory]
        properties:
          market: {type: string}
          intervalStart: {$ref: "#/components/schemas/Instant"}
          intervalEnd: {$ref: "#/components/schemas/Instant"}
          revision: {type: integer, description: "0 as cleared, then one more for each correction."}
          status: {type: string, description: "`optimal`, `corrected`, or the gravest of the flags."}
          flags: {type: array, items: {type: string}}
          reason: {type: [string, "null"], description: The operator's reason for a correction.}
          currency: {type: string}
          publishedAt: {$ref: "#/components/schemas/Instant"}
          prices: {$ref: "#/components/schemas/NetPrices"}
          advisory:
            type: array
            description: Expected prices, one for each interval from `intervalEnd` on. They are never settled.
            items:
              type: object
              required: [net, lmp]
              properties:
                net: {type: string}
                lmp: {type: array, items: {type: number}}
      examples:
        - payload:
            market: city
            intervalStart: "2030-01-01T08:00:00Z"
            intervalEnd: "2030-01-01T08:15:00Z"
            revision: 0
            status: optimal
            flags: []
            reason: null
            currency: USD
            publishedAt: "2030-01-01T07:55:00.031Z"
            prices: [{net: town, lmp: 32, energy: 32, congestion: 0, loss: 0}]
            advisory: [{net: town, lmp: [32, 40]}]
    Clearing:
      headers: {$ref: "#/components/schemas/Headers"}
      payload:
        type: object
        required:
          [market, intervalStart, intervalEnd, revision, status, currency, timeZone, firstInterval, publishedAt, prices,
           devices]
        properties:
          market: {type: string}
          intervalStart: {$ref: "#/components/schemas/Instant"}
          intervalEnd: {$ref: "#/components/schemas/Instant"}
          revision: {type: integer}
          status: {type: string}
          reason: {type: [string, "null"]}
          currency: {type: string}
          timeZone: {type: string}
          firstInterval: {$ref: "#/components/schemas/Instant"}
          publishedAt: {$ref: "#/components/schemas/Instant"}
          prices: {$ref: "#/components/schemas/NetPrices"}
          devices:
            type: array
            items:
              type: object
              required: [id, type, terminals, cost, bids]
              properties:
                id: {type: string}
                type: {type: string}
                owner: {type: [string, "null"], description: Null for the operator's own.}
                terminals:
                  type: array
                  items:
                    type: object
                    required: [net, powerMw]
                    properties:
                      net: {type: string}
                      powerMw: {type: number, description: Positive into the device.}
                cost: {type: number, description: "As bid, for this interval alone."}
                bids: {type: array, items: {type: integer}, description: The bids used anywhere in the horizon.}
      examples:
        - payload:
            market: city
            intervalStart: "2030-01-01T08:00:00Z"
            intervalEnd: "2030-01-01T08:15:00Z"
            revision: 0
            status: optimal
            reason: null
            currency: USD
            timeZone: UTC
            firstInterval: "2030-01-01T08:00:00Z"
            publishedAt: "2030-01-01T07:55:00.031Z"
            prices: [{net: town, lmp: 32, energy: 32, congestion: 0, loss: 0}]
            devices:
              - {id: gas, type: generator, owner: acme, terminals: [{net: town, powerMw: -60}], cost: 480, bids: [17]}
              - {id: homes, type: fixed-load, owner: null, terminals: [{net: town, powerMw: 60}], cost: 0, bids: []}
    LedgerHead:
      headers: {$ref: "#/components/schemas/Headers"}
      payload:
        type: object
        required: [market, sequence, intervalStart, postedAt, hash]
        properties:
          market: {type: string}
          sequence: {type: integer, minimum: 1}
          intervalStart: {$ref: "#/components/schemas/Instant"}
          postedAt: {$ref: "#/components/schemas/Instant"}
          hash: {type: string, pattern: "^[0-9a-f]{64}$", description: SHA-256 over this posting and all before it.}
      examples:
        - payload:
            market: city
            sequence: 1
            intervalStart: "2030-01-01T08:00:00Z"
            postedAt: "2030-01-01T07:55:00.074Z"
            hash: 6b86b273ff34fce19d6b804eff5a3f5747ada4eaa22f1d49c01e52ddb7875b4b
    DeadLetter:
      contentType: application/octet-stream
      headers:
        type: object
        required: [ce_specversion, ce_id, ce_source, ce_type, reason, topic, partition, offset]
        properties:
          ce_specversion: {const: "1.0"}
          ce_id: {type: string}
          ce_source: {type: string}
          ce_type: {const: gridclear.dead-letter.v1}
          reason: {type: string}
          topic: {type: string}
          partition: {type: string}
          offset: {type: string}
          id: {type: string, description: The `ce_id` that the record had.}
      payload: {description: "The record's value as it came, up to 900,000 bytes."}
  schemas:
    Instant: {type: string, format: date-time}
    Duration: {type: string, pattern: "^P", description: "ISO 8601, such as PT15M."}
    Headers:
      type: object
      required: [ce_specversion, ce_id, ce_source, ce_type, ce_subject, ce_time, content-type]
      properties:
        ce_specversion: {const: "1.0"}
        ce_id: {type: string, description: "`MARKET/SUBJECT`, the same on every redelivery."}
        ce_source: {type: string, pattern: "^/gridclear/"}
        ce_type: {type: string, pattern: "^gridclear\\.[a-z-]+\\.v1$"}
        ce_subject: {type: string, description: "`INTERVAL/REVISION`, a market's version, or a posting's sequence."}
        ce_time: {$ref: "#/components/schemas/Instant"}
        content-type: {const: application/json}
        gridclear_part:
          type: string
          description: "`ATTEMPT/INDEX/COUNT`, on the parts of a value of over 900,000 bytes."
    NetPrices:
      type: array
      description: Per MWh. `lmp` is the sum of the other three.
      items:
        type: object
        required: [net, lmp, energy, congestion, loss]
        properties:
          net: {type: string}
          lmp: {type: number}
          energy: {type: number}
          congestion: {type: number}
          loss: {type: number}
