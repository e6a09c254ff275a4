openapi: 3.1.0
info:
  title: gridclear settlement service
  version: "1"
  description: >-
    The ledger, meter readings, reports, statements and the audit. Money and energy are decimal strings. A positive
    amount is paid by the device, and positive energy goes into it. Times are RFC 3339 instants, ranges are half open,
    and an interval is named by its start. A participant sees only its own entries.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security:
  - token: []
tags:
  - {name: Ledger}
  - {name: Meters}
  - {name: Reports}
  - {name: Audit}
paths:
  /v1/markets/{market}/status:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Ledger]
      summary: How far the market is settled, and which intervals are missing
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/asOf"
      responses:
        "200":
          description: The fields `intervals`, `missing` and `alarms` are those of the range.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
              example:
                market: city
                currency: USD
                timeZone: UTC
                firstInterval: "2030-01-01T08:00:00Z"
                settledUntil: "2030-01-01T09:00:00Z"
                intervals: 1
                missing: []
                postings: 1
                head: 2e7d2c03a9507ae265ecf5b5356885a53393a2029d241394997265a1a25aefc6
                alarms: 0
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/ledger:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Ledger]
      summary: Entries, by interval and then in the order they were posted
      description: >-
        All the pages of one list show the ledger as it stood at the first.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/asOf"
        - $ref: "#/components/parameters/participant"
        - $ref: "#/components/parameters/device"
        - $ref: "#/components/parameters/net"
        - $ref: "#/components/parameters/kind"
        - {name: order, in: query, schema: {enum: [asc, desc], default: asc}}
      responses:
        "200":
          description: A page of entries.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Entry"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - intervalStart: "2030-01-01T08:00:00Z"
                    intervalEnd: "2030-01-01T09:00:00Z"
                    net: north
                    device: gas
                    participant: acme
                    kind: energy
                    revision: 0
                    amount: "-1000.000000"
                    energyMwh: "-50"
                    price: "20"
                    posting: 1
                    line: 0
                    postedAt: "2030-01-01T07:55:00.048211Z"
                    reason: null
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/ledger/totals:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Ledger]
      summary: The same entries, added up by net
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/asOf"
        - $ref: "#/components/parameters/participant"
        - $ref: "#/components/parameters/device"
        - $ref: "#/components/parameters/net"
        - $ref: "#/components/parameters/kind"
      responses:
        "200":
          description: With no filter but time and net, every `amount` is zero.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/NetTotal"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - net: north
                    entries: 3
                    paid: "1000.000000"
                    received: "1000.000000"
                    amount: "0.000000"
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/postings:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Ledger]
      summary: Postings with their revisions, reasons and hashes (operator)
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/asOf"
      responses:
        "200":
          description: A page of postings, by interval.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Posting"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - sequence: 1
                    intervalStart: "2030-01-01T08:00:00Z"
                    intervalEnd: "2030-01-01T09:00:00Z"
                    revision: 0
                    adjustment: 0
                    status: optimal
                    reason: null
                    postedAt: "2030-01-01T07:55:00.048211Z"
                    entries: 2
                    entriesThrough: 2
                    contentHash: ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb
                    previousHash: 3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d
                    hash: 2e7d2c03a9507ae265ecf5b5356885a53393a2029d241394997265a1a25aefc6
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/postings/{sequence}:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Audit]
      summary: One posting, with all that its hashes cover (operator)
      parameters:
        - {name: sequence, in: path, required: true, schema: {type: integer}, example: 1}
      responses:
        "200":
          description: The posting.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/WholePosting"}
              example:
                posting:
                  sequence: 1
                  intervalStart: "2030-01-01T08:00:00Z"
                  intervalEnd: "2030-01-01T09:00:00Z"
                  revision: 0
                  adjustment: 0
                  status: optimal
                  reason: null
                  postedAt: "2030-01-01T07:55:00.048211Z"
                  entries: 2
                  entriesThrough: 2
                  contentHash: ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb
                  previousHash: 3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d
                  hash: 2e7d2c03a9507ae265ecf5b5356885a53393a2029d241394997265a1a25aefc6
                source: '{"intervalStart":"2030-01-01T08:00:00Z","revision":0,"prices":{"north":20.0}, ...}'
                lines:
                  - {net: north, device: gas, type: generator, participant: acme, kind: energy, buying: false,
                     energyMwh: "-50.000000000000", price: "20.000000000000", amount: "-1000.000000", cost: "900.000000"}
                  - {net: north, device: mill, type: fixed-load, participant: bolt, kind: energy, buying: true,
                     energyMwh: "50.000000000000", price: "20.000000000000", amount: "1000.000000", cost: "0.000000"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/meter-readings:
    parameters:
      - $ref: "#/components/parameters/market"
    post:
      tags: [Meters]
      summary: Store readings and settle them (operator)
      description: >-
        All are stored or none, and sending them again changes nothing. A reading waits for its clearing if need be.
        At most 16 MB, 100,000 readings and 10,000 intervals.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [readings]
              properties:
                readings: {type: array, items: {$ref: "#/components/schemas/NewReading"}}
            example:
              readings: [{device: gas, intervalStart: "2030-01-01T08:00:00Z", energyMwh: -47.5}]
          text/csv:
            schema: {type: string}
            example: "device,intervalStart,energyMwh\ngas,2030-01-01T08:00:00Z,-47.5\n"
      responses:
        "200":
          description: The readings are stored.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Receipt"}
              example:
                stored: 1
                repeated: 0
                waiting: 0
                warnings: []
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Meters]
      summary: Every stored version of every reading (operator)
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of readings, by interval.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Reading"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - id: 1
                    intervalStart: "2030-01-01T08:00:00Z"
                    device: gas
                    net: null
                    version: 0
                    energyMwh: "-47.5"
                    receivedAt: "2030-01-01T09:02:11.305Z"
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/reports/profit:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Reports]
      summary: Energy, payment, cost as bid, profit and congestion rent
      description: >-
        Days and months are those of the market's time zone.
      parameters:
        - {name: by, in: query, schema: {enum: [device, participant, market, line], default: device}}
        - {name: period, in: query, schema: {enum: [total, interval, day, month], default: total}}
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/asOf"
        - $ref: "#/components/parameters/participant"
        - $ref: "#/components/parameters/device"
        - $ref: "#/components/parameters/net"
        - $ref: "#/components/parameters/kind"
      responses:
        "200":
          description: A page of rows, by period and name.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Profit"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - periodStart: "2030-01-01T08:00:00Z"
                    periodEnd: "2030-01-01T09:00:00Z"
                    device: gas
                    type: generator
                    participant: acme
                    energyMwh: "-50"
                    boughtMwh: "0"
                    soldMwh: "50"
                    payment: "-1000.000000"
                    cost: "900.000000"
                    profit: "100.000000"
                    averagePrice: "20.000000"
                    congestionRent: "0.000000"
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/reports/shortfalls:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Reports]
      summary: The intervals in which a device was paid less than its bid cost
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/asOf"
        - $ref: "#/components/parameters/participant"
        - $ref: "#/components/parameters/device"
      responses:
        "200":
          description: A page of rows, by interval and device.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Profit"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - periodStart: "2030-01-01T08:00:00Z"
                    periodEnd: "2030-01-01T09:00:00Z"
                    device: gas
                    type: generator
                    participant: acme
                    energyMwh: "-50"
                    boughtMwh: "0"
                    soldMwh: "50"
                    payment: "-1000.000000"
                    cost: "1200.000000"
                    profit: "-200.000000"
                    averagePrice: "20.000000"
                    congestionRent: "0.000000"
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/statements:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Reports]
      summary: Each participant's total for a period, in the currency's minor unit
      parameters:
        - $ref: "#/components/parameters/period"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/asOf"
      responses:
        "200":
          description: All of a period's amounts sum to zero.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Due"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - participant: acme
                    from: "2030-01-01T00:00:00Z"
                    until: "2030-02-01T00:00:00Z"
                    currency: USD
                    amount: "-1000.33"
                    exactAmount: "-1000.333333"
                    complete: true
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/statements/{participant}:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Reports]
      summary: One participant's statement, device by device
      parameters:
        - {name: participant, in: path, required: true, schema: {type: string}, example: acme}
        - $ref: "#/components/parameters/period"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/asOf"
      responses:
        "200":
          description: The lines' amounts sum to the statement's.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Statement"}
              example:
                market: city
                participant: acme
                from: "2030-01-01T00:00:00Z"
                until: "2030-02-01T00:00:00Z"
                currency: USD
                amount: "-1000.33"
                exactAmount: "-1000.333333"
                complete: true
                postings: 744
                items:
                  - {device: gas, type: generator, energyMwh: "-50", amount: "-1000.33", exactAmount: "-1000.333333"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/audit:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Audit]
      summary: Check the ledger (operator)
      description: >-
        It reads every entry of the range. The chain and its published heads are always checked whole.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
      responses:
        "200":
          description: The verdict, good or bad.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Audit"}
              example:
                market: city
                ok: false
                firstBadInterval: "2030-01-01T08:00:00Z"
                faults: 1
                findings:
                  - check: balance
                    intervalStart: "2030-01-01T08:00:00Z"
                    posting: 1
                    detail: In posting 1, net north sums to 0.000001.
                intervals: 1
                postings: 1
                entries: 2
                headsChecked: 1
                pricesChecked: 1
                unchecked: 0
                alarms: 1
                head: 2e7d2c03a9507ae265ecf5b5356885a53393a2029d241394997265a1a25aefc6
                auditedAt: "2030-01-02T10:00:00.512Z"
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/alarms:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Audit]
      summary: Alarms, oldest first (operator)
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of alarms.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Alarm"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                next: null
                items:
                  - id: 1
                    kind: conflict
                    intervalStart: "2030-01-01T08:00:00Z"
                    detail: "Revision 0 of the clearing was set aside: it was posted before with other content."
                    raisedAt: "2030-01-01T07:55:00.048211Z"
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/alarms/{alarm}:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Audit]
      summary: One alarm, with the event that was set aside (operator)
      parameters:
        - {name: alarm, in: path, required: true, schema: {type: integer}, example: 1}
      responses:
        "200":
          description: The alarm.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Alarm"}
              example:
                id: 1
                kind: conflict
                intervalStart: "2030-01-01T08:00:00Z"
                detail: "Revision 0 of the clearing was set aside: it was posted before with other content."
                raisedAt: "2030-01-01T07:55:00.048211Z"
                setAside: {market: city, intervalStart: "2030-01-01T08:00:00Z", revision: 0}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, bearerFormat: JWT}
  parameters:
    market: {name: market, in: path, required: true, schema: {type: string}, example: city}
    from: {name: from, in: query, schema: {$ref: "#/components/schemas/Instant"}}
    until: {name: until, in: query, schema: {$ref: "#/components/schemas/Instant"}}
    cursor: {name: cursor, in: query, description: The previous page's `next`., schema: {type: string}}
    limit:
      name: limit
      in: query
      description: The size of a JSON page. CSV holds the whole range.
      schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}
    asOf:
      name: asOf
      in: query
      description: Count only what had been posted by this time.
      schema: {$ref: "#/components/schemas/Instant"}
    participant:
      name: participant
      in: query
      description: "`operator` stands for the devices that have no owner."
      schema: {type: string}
    device: {name: device, in: query, schema: {type: string}}
    net: {name: net, in: query, schema: {type: string}}
    kind: {name: kind, in: query, schema: {$ref: "#/components/schemas/Kind"}}
    period:
      name: period
      in: query
      description: A year, month or day of the market's time zone, such as `2030-01`, in place of `from` and `until`.
      schema: {type: string}
  responses:
    Problem:
      description: >-
        400 unreadable, 401 no valid token, 403 not allowed or suspended, 404 not known, 409 in conflict or a damaged
        ledger, 413 too large, 422 unusable, 429 too fast, 503 try again.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            title: Unprocessable Content
            status: 422
            detail: "readings[0].energyMwh: is required"
            field: readings[0].energyMwh
  schemas:
    Instant: {type: string, format: date-time}
    Next: {type: [string, "null"], description: "The cursor of the next page, or null on the last."}
    Decimal: {type: string, pattern: '^-?\d+(\.\d+)?$'}
    Money: {type: string, pattern: '^-?\d+\.\d{6}$', description: Exact millionths of the currency.}
    Hash: {type: string, description: SHA-256 in hexadecimal.}
    Kind: {enum: [energy, correction, meter, meter-reversal, residual, residual-reversal]}
    Problem:
      type: object
      required: [title, status]
      additionalProperties: true
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        field: {type: string}
    Range:
      type: object
      required: [from, until]
      properties:
        from: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/Instant"}
    Status:
      type: object
      required: [market, currency, timeZone, firstInterval, settledUntil, intervals, missing, postings, head, alarms]
      properties:
        market: {type: string}
        currency: {type: string}
        timeZone: {type: string}
        firstInterval: {$ref: "#/components/schemas/Instant"}
        settledUntil: {$ref: "#/components/schemas/Instant", description: "The end of the latest posted interval."}
        intervals: {type: integer, description: "How many have been posted."}
        missing:
          type: array
          items: {$ref: "#/components/schemas/Range"}
          description: "Intervals with no posting, although a later one has one."
        postings: {type: integer}
        head: {$ref: "#/components/schemas/Hash"}
        alarms: {type: integer}
    Entry:
      type: object
      required: [intervalStart, intervalEnd, net, device, participant, kind, revision, amount, energyMwh, price,
        posting, line, postedAt, reason]
      properties:
        intervalStart: {$ref: "#/components/schemas/Instant"}
        intervalEnd: {$ref: "#/components/schemas/Instant"}
        net: {type: string}
        device: {type: string}
        participant: {type: string}
        kind: {$ref: "#/components/schemas/Kind"}
        revision: {type: integer, description: "The revision of the prices, as on the price topic."}
        amount: {$ref: "#/components/schemas/Money"}
        energyMwh: {$ref: "#/components/schemas/Decimal", description: "What the entry adds to the device's energy."}
        price: {$ref: "#/components/schemas/Decimal"}
        posting: {type: integer}
        line: {type: integer}
        postedAt: {$ref: "#/components/schemas/Instant"}
        reason: {type: [string, "null"], description: "The operator's reason for a correction."}
    NetTotal:
      type: object
      required: [net, entries, paid, received, amount]
      properties:
        net: {type: string}
        entries: {type: integer}
        paid: {$ref: "#/components/schemas/Money"}
        received: {$ref: "#/components/schemas/Money"}
        amount: {$ref: "#/components/schemas/Money"}
    Posting:
      type: object
      required: [sequence, intervalStart, intervalEnd, revision, adjustment, status, reason, postedAt, entries,
        entriesThrough, contentHash, previousHash, hash]
      properties:
        sequence: {type: integer}
        intervalStart: {$ref: "#/components/schemas/Instant"}
        intervalEnd: {$ref: "#/components/schemas/Instant"}
        revision: {type: integer}
        adjustment: {type: integer, description: "0 for a clearing; from 1 for the interval's meter postings."}
        status: {type: string, description: "The clearing's, or `metered`."}
        reason: {type: [string, "null"]}
        postedAt: {$ref: "#/components/schemas/Instant"}
        entries: {type: integer}
        entriesThrough: {type: integer}
        contentHash: {$ref: "#/components/schemas/Hash"}
        previousHash: {$ref: "#/components/schemas/Hash"}
        hash: {$ref: "#/components/schemas/Hash"}
    Line:
      type: object
      required: [net, device, type, participant, kind, buying, energyMwh, price, amount, cost]
      properties:
        net: {type: string}
        device: {type: string}
        type: {type: string}
        participant: {type: string}
        kind: {$ref: "#/components/schemas/Kind"}
        buying: {type: boolean}
        energyMwh: {$ref: "#/components/schemas/Decimal"}
        price: {$ref: "#/components/schemas/Decimal"}
        amount: {$ref: "#/components/schemas/Money"}
        cost: {$ref: "#/components/schemas/Money"}
    WholePosting:
      type: object
      required: [posting, source, lines]
      properties:
        posting: {$ref: "#/components/schemas/Posting"}
        source: {type: string, description: "The JSON of the clearing or the readings, as the text that was hashed."}
        lines: {type: array, items: {$ref: "#/components/schemas/Line"}}
    NewReading:
      type: object
      required: [device, intervalStart, energyMwh]
      properties:
        device: {type: string}
        intervalStart: {$ref: "#/components/schemas/Instant"}
        energyMwh: {type: [number, string], description: "Positive into the device, so a generator's is negative."}
        net: {type: [string, "null"], description: "Needed only for a device on several nets."}
        version:
          type: [integer, "null"]
          description: "The highest counts. Without it, the reading replaces the stored one."
    Receipt:
      type: object
      required: [stored, repeated, waiting, warnings]
      properties:
        stored: {type: integer}
        repeated: {type: integer, description: "Those that were stored already."}
        waiting: {type: integer, description: "New ones whose interval is still to be cleared."}
        warnings: {type: array, items: {type: string}}
    Reading:
      type: object
      required: [id, intervalStart, device, net, version, energyMwh, receivedAt]
      properties:
        id: {type: integer}
        intervalStart: {$ref: "#/components/schemas/Instant"}
        device: {type: string}
        net: {type: [string, "null"]}
        version: {type: integer}
        energyMwh: {$ref: "#/components/schemas/Decimal"}
        receivedAt: {$ref: "#/components/schemas/Instant"}
    Profit:
      type: object
      required: [periodStart, periodEnd, device, type, participant, energyMwh, boughtMwh, soldMwh, payment, cost,
        profit, averagePrice, congestionRent]
      properties:
        periodStart: {$ref: "#/components/schemas/Instant"}
        periodEnd: {$ref: "#/components/schemas/Instant"}
        device: {type: [string, "null"]}
        type: {type: [string, "null"]}
        participant: {type: [string, "null"]}
        energyMwh: {$ref: "#/components/schemas/Decimal"}
        boughtMwh: {$ref: "#/components/schemas/Decimal"}
        soldMwh: {$ref: "#/components/schemas/Decimal"}
        payment: {$ref: "#/components/schemas/Money"}
        cost: {$ref: "#/components/schemas/Money"}
        profit: {$ref: "#/components/schemas/Money", description: "-payment - cost."}
        averagePrice:
          type: [string, "null"]
          description: "Over all energy bought and sold. Null for a line, or with no energy."
        congestionRent: {$ref: "#/components/schemas/Money", description: "What lines were paid."}
    Due:
      type: object
      required: [participant, from, until, currency, amount, exactAmount, complete]
      properties:
        participant: {type: string}
        from: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/Instant"}
        currency: {type: string}
        amount: {$ref: "#/components/schemas/Decimal", description: "Positive if the participant owes it."}
        exactAmount: {$ref: "#/components/schemas/Money"}
        complete: {type: boolean, description: "Whether every interval of the period has been posted."}
    StatementLine:
      type: object
      required: [device, type, energyMwh, amount, exactAmount]
      properties:
        device: {type: string}
        type: {type: string}
        energyMwh: {$ref: "#/components/schemas/Decimal"}
        amount: {$ref: "#/components/schemas/Decimal"}
        exactAmount: {$ref: "#/components/schemas/Money"}
    Statement:
      type: object
      required: [market, participant, from, until, currency, amount, exactAmount, complete, postings, items]
      properties:
        market: {type: string}
        participant: {type: string}
        from: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/Instant"}
        currency: {type: string}
        amount: {$ref: "#/components/schemas/Decimal", description: "Positive if the participant owes it."}
        exactAmount: {$ref: "#/components/schemas/Money"}
        complete: {type: boolean, description: "Whether every interval of the period has been posted."}
        postings: {type: integer, description: "How long the chain was when the statement was made."}
        items: {type: array, items: {$ref: "#/components/schemas/StatementLine"}}
    Finding:
      type: object
      required: [check, intervalStart, posting, detail]
      properties:
        check: {enum: [chain, head, balance, gap, amount, price, meter, summary]}
        intervalStart: {type: [string, "null"], format: date-time}
        posting: {type: [integer, "null"]}
        detail: {type: string}
    Audit:
      type: object
      required: [market, ok, firstBadInterval, faults, findings, intervals, postings, entries, headsChecked,
        pricesChecked, unchecked, alarms, head, auditedAt]
      properties:
        market: {type: string}
        ok: {type: boolean}
        firstBadInterval: {type: [string, "null"], format: date-time}
        faults: {type: integer}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}, description: "The 100 earliest."}
        intervals: {type: integer}
        postings: {type: integer}
        entries: {type: integer}
        headsChecked: {type: integer}
        pricesChecked: {type: integer}
        unchecked:
          type: integer
          description: "Heads and prices that are on their way to Kafka, or that it no longer keeps."
        alarms: {type: integer}
        head: {$ref: "#/components/schemas/Hash"}
        auditedAt: {$ref: "#/components/schemas/Instant"}
    Alarm:
      type: object
      required: [id, kind, intervalStart, detail, raisedAt]
      properties:
        id: {type: integer}
        kind: {enum: [conflict, refused, gap, reading, audit]}
        intervalStart: {$ref: "#/components/schemas/Instant"}
        detail: {type: string}
        raisedAt: {$ref: "#/components/schemas/Instant"}
        setAside: {type: [object, "null"], description: "The event, when one alarm is asked for."}
