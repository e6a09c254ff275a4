openapi: 3.1.0
info:
  title: gridclear market service
  version: "1"
  description: >-
    Markets, devices, bids, dispatch and prices. Units are MW, MWh and currency per MWh. Power is positive into a
    device. Times are RFC 3339 instants, ranges are half open, and an interval is named by its start.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security:
  - token: []
tags:
  - {name: Markets}
  - {name: Devices}
  - {name: Bids}
  - {name: Prices}
  - {name: Clearings}
  - {name: Access}
paths:
  /v1/me:
    get:
      tags: [Access]
      summary: Who the token says you are
      responses:
        "200":
          description: The caller.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Caller"}
              example: {role: participant, participant: acme}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets:
    get:
      tags: [Markets]
      summary: List the markets, by id
      security: [{}, {token: []}]
      parameters:
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of markets, without their networks.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Market"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}:
    parameters:
      - $ref: "#/components/parameters/market"
    put:
      tags: [Markets]
      summary: Create or change a market (operator)
      description: >-
        A change applies from the first open interval. `clock`, `start`, `interval`, `currency` and `timeZone` cannot
        change (409). Devices are compared with the previous PUT, so those registered one by one stay.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MarketDefinition"}
            example:
              clock: wall
              interval: PT10S
              gateClosure: PT2S
              nets: [town]
              devices:
                - {id: gas, type: generator, nets: [town], owner: acme, maxPower: 100, linearCost: 40}
                - {id: homes, type: fixed-load, nets: [town], power: 60}
      responses:
        "200": {$ref: "#/components/responses/Market"}
        "201": {$ref: "#/components/responses/Market"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Markets]
      summary: A market, its network and its clock
      description: Only the operator sees devices' owners and parameters, and the fixed `series`.
      security: [{}, {token: []}]
      responses:
        "200": {$ref: "#/components/responses/Market"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/devices:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Devices]
      summary: Your devices, by id; for the operator, all
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Each device's latest registration, retired ones too.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Device"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/devices/{device}:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/device"
    put:
      tags: [Devices]
      summary: Register a device, or change its registration (operator)
      description: The parameters are its defaults and its ratings. They may also stand beside `type`, as in a case.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [type, nets]
              additionalProperties: true
              properties:
                type: {type: string}
                nets: {type: array, items: {type: string}}
                owner: {type: [string, "null"]}
                from: {description: "The first interval it applies to; by default the first open one."}
                parameters: {$ref: "#/components/schemas/Parameters"}
            example:
              type: storage
              nets: [town]
              owner: acme
              parameters: {maxEnergy: 20, maxCharge: 5, maxDischarge: 5}
      responses:
        "200": {$ref: "#/components/responses/Device"}
        "201": {$ref: "#/components/responses/Device"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Devices]
      summary: A device's latest registration (owner, operator)
      responses:
        "200": {$ref: "#/components/responses/Device"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Devices]
      summary: Retire a device (operator)
      parameters:
        - name: from
          in: query
          description: The first interval without it; by default the first open one.
          schema: {$ref: "#/components/schemas/Instant"}
      responses:
        "200": {$ref: "#/components/responses/Device"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/devices/{device}/outages:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/device"
    post:
      tags: [Devices]
      summary: Take a line out of service (operator)
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                from: {$ref: "#/components/schemas/Instant"}
                until: {$ref: "#/components/schemas/OptionalInstant"}
            example: {from: "2030-01-01T08:00:00Z", until: "2030-01-01T16:00:00Z"}
      responses:
        "201": {$ref: "#/components/responses/Outage"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Devices]
      summary: A line's outages (owner, operator)
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of outages, oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Outage"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/devices/{device}/outages/{outage}:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/device"
      - {name: outage, in: path, required: true, schema: {type: integer}, example: 1}
    delete:
      tags: [Devices]
      summary: End an outage at the first open interval, or cancel one that has not begun (operator)
      responses:
        "204": {description: The line is back in service.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/devices/{device}/bids:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/device"
    post:
      tags: [Bids]
      summary: Bid (owner, operator)
      description: >-
        In each interval the latest bid that covers it is laid over the device's registered parameters. 409 after gate
        closure, with `firstOpenInterval`. 422 for a bid that cannot be used, or a key already used for another body.
      parameters:
        - name: Idempotency-Key
          in: header
          description: A repeat with the same key and body gets the first answer and stores nothing.
          schema: {type: string, maxLength: 200}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [from, parameters]
              properties:
                from: {$ref: "#/components/schemas/Instant"}
                until: {$ref: "#/components/schemas/OptionalInstant"}
                parameters: {$ref: "#/components/schemas/Parameters"}
            example:
              from: "2030-01-01T08:00:00Z"
              parameters: {linearCost: 0, offer: [{power: 60, price: 32}, {power: 40, price: 55}]}
      responses:
        "201": {$ref: "#/components/responses/Bid"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Bids]
      summary: The bids that overlap a range, in the order they were stored (owner, operator)
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: A page of bids, replaced and withdrawn ones too.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Bid"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/devices/{device}/bids/{bid}:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/device"
      - {name: bid, in: path, required: true, schema: {type: integer}, example: 17}
    get:
      tags: [Bids]
      summary: One bid (owner, operator)
      responses:
        "200": {$ref: "#/components/responses/Bid"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Bids]
      summary: Withdraw a bid before its first interval closes (owner, operator)
      responses:
        "204": {description: Withdrawn. The bid before it applies again.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/devices/{device}/dispatch:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/device"
    get:
      tags: [Devices]
      summary: What a device was told to do (owner, operator)
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: One item for each interval and terminal.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Dispatch"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                items:
                  - intervalStart: "2030-01-01T08:00:00Z"
                    intervalEnd: "2030-01-01T08:15:00Z"
                    device: gas
                    terminal: 0
                    net: town
                    powerMw: -60
                    lmp: 32
                    cost: 480
                    state: null
                    status: optimal
                    bids: [17]
                    notices: []
                next: null
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/notices:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Devices]
      summary: Limits that were relaxed and bids that were set aside, for your devices; for the operator, all
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: A page of notices.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Notice"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/prices:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Prices]
      summary: Prices by interval and net
      security: [{}, {token: []}]
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/net"
        - name: revision
          in: query
          description: The latest revision of each interval, or every one.
          schema: {enum: [latest, all], default: latest}
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: A page of prices.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Price"}}
                  next: {$ref: "#/components/schemas/Next"}
              example:
                items:
                  - intervalStart: "2030-01-01T08:00:00Z"
                    intervalEnd: "2030-01-01T08:15:00Z"
                    net: town
                    lmp: 32
                    energy: 32
                    congestion: 0
                    loss: 0
                    revision: 0
                    status: optimal
                    flags: []
                next: null
            text/csv:
              schema: {type: string}
              example: |
                Interval Start,Interval End,Market,Location,LMP,Energy,Congestion,Loss,Revision,Status
                2030-01-01T08:00:00Z,2030-01-01T08:15:00Z,city,town,32,32,0,0,0,optimal
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/prices/advisory:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Prices]
      summary: The expected prices of the later periods of one clearing's horizon
      security: [{}, {token: []}]
      parameters:
        - name: interval
          in: query
          description: The clearing; by default the latest.
          schema: {$ref: "#/components/schemas/Instant"}
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/net"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of advisory prices. They are never settled.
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
                      required: [intervalStart, intervalEnd, net, lmp, clearing]
                      properties:
                        intervalStart: {$ref: "#/components/schemas/Instant"}
                        intervalEnd: {$ref: "#/components/schemas/Instant"}
                        net: {type: string}
                        lmp: {type: number}
                        clearing: {$ref: "#/components/schemas/Instant"}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/prices/stream:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Prices]
      summary: Prices as server-sent events
      description: >-
        Each event's data is a PriceEvent and its id counts the market's publications from 1. A new stream begins with
        the latest one.
      security: [{}, {token: []}]
      parameters:
        - name: Last-Event-ID
          in: header
          description: Resume after this id; 0 gives everything.
          schema: {type: integer, minimum: 0}
      responses:
        "200":
          description: An endless stream.
          content:
            text/event-stream: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/prices/{interval}:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/interval"
    get:
      tags: [Prices]
      summary: One interval's prices as they were published on Kafka
      security: [{}, {token: []}]
      parameters:
        - {name: revision, in: query, description: By default the latest., schema: {type: integer, minimum: 0}}
      responses:
        "200": {$ref: "#/components/responses/PriceEvent"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/clearings:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Clearings]
      summary: Clearings with every device's dispatch (operator)
      description: A page holds at most 100,000 devices in all, so it may be shorter than `limit`.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: A page of clearings. CSV leaves out what is nested.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Clearing"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/clearings/{interval}:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/interval"
    get:
      tags: [Clearings]
      summary: One clearing, with its latest prices (operator)
      responses:
        "200":
          description: The clearing.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Clearing"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/clearings/{interval}/case:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/interval"
    get:
      tags: [Clearings]
      summary: The exact input of a clearing, ready for `gridclear clear` (operator)
      responses:
        "200":
          description: A case, with the bids, carried state, scenarios and relaxed limits in it.
          content:
            application/json:
              schema: {type: object, required: [nets, devices]}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/clearings/{interval}/corrections:
    parameters:
      - $ref: "#/components/parameters/market"
      - $ref: "#/components/parameters/interval"
    post:
      tags: [Clearings]
      summary: Correct an interval's prices (operator)
      description: >-
        Publishes a new revision, which settlement posts as a difference. Nets left out keep their prices, and
        `congestion` takes up what `energy` and `loss` leave. A repeat of the latest correction is 200 and publishes
        nothing.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reason, prices]
              properties:
                reason: {type: string, maxLength: 1000, description: Published with the prices.}
                revision: {type: integer, description: "The revision this is meant to become; 409 if it would not."}
                prices:
                  type: array
                  items:
                    type: object
                    required: [net, lmp]
                    properties:
                      net: {type: string}
                      lmp: {type: number}
                      energy: {type: number}
                      loss: {type: number}
            example: {reason: A line rating was mistyped., prices: [{net: town, lmp: 35}]}
      responses:
        "200": {$ref: "#/components/responses/PriceEvent"}
        "201": {$ref: "#/components/responses/PriceEvent"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/tables/prices:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Prices]
      summary: The latest prices with one item for each interval, for charts
      description: A page holds about 250,000 values at most, so it may be shorter than `limit`.
      security: [{}, {token: []}]
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of intervals, oldest first.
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
                      required: [intervalStart, revision, flags, lmp]
                      properties:
                        intervalStart: {$ref: "#/components/schemas/Instant"}
                        revision: {type: integer}
                        flags: {$ref: "#/components/schemas/Flags"}
                        lmp:
                          type: object
                          additionalProperties: {type: number}
                          description: By net.
                  next: {$ref: "#/components/schemas/Next"}
              example:
                items: [{intervalStart: "2030-01-01T08:00:00Z", revision: 0, flags: [], lmp: {town: 32}}]
                next: null
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/tables/dispatch:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Clearings]
      summary: Dispatch with one item for each interval, for charts (operator)
      description: A page holds about 250,000 values at most, so it may be shorter than `limit`.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of intervals, oldest first.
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
                      required: [intervalStart, powerMw, state]
                      properties:
                        intervalStart: {$ref: "#/components/schemas/Instant"}
                        powerMw:
                          type: object
                          additionalProperties: {type: number}
                          description: By device, summed over its terminals, to the watt. Lines are left out.
                        state:
                          type: object
                          additionalProperties: {type: number}
                          description: By device, stored energy or temperature at the interval's end.
                  next: {$ref: "#/components/schemas/Next"}
              example:
                items: [{intervalStart: "2030-01-01T08:00:00Z", powerMw: {gas: -55, battery: -5, homes: 60}, state: {battery: 8}}]
                next: null
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/suspensions:
    parameters:
      - $ref: "#/components/parameters/market"
    get:
      tags: [Access]
      summary: The suspended participants (operator)
      parameters:
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of suspensions.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Suspension"}}
                  next: {$ref: "#/components/schemas/Next"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/markets/{market}/suspensions/{participant}:
    parameters:
      - $ref: "#/components/parameters/market"
      - {name: participant, in: path, required: true, schema: {type: string}, example: acme}
    put:
      tags: [Access]
      summary: Suspend a participant at once (operator)
      description: Its requests get 403, and from the first open interval its own bids are set aside.
      responses:
        "200":
          description: The suspension.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Suspension"}
              example: {participant: acme, since: "2030-01-01T07:58:12Z"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Access]
      summary: Reinstate a participant (operator)
      responses:
        "204": {description: The participant is not suspended.}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, bearerFormat: JWT}
  parameters:
    market: {name: market, in: path, required: true, schema: {type: string}, example: city}
    device: {name: device, in: path, required: true, schema: {type: string}, example: gas}
    interval:
      name: interval
      in: path
      required: true
      description: An interval's start, or `latest`.
      schema: {type: string}
      example: latest
    from: {name: from, in: query, schema: {$ref: "#/components/schemas/Instant"}}
    until: {name: until, in: query, schema: {$ref: "#/components/schemas/Instant"}}
    cursor: {name: cursor, in: query, description: The previous page's `next`., schema: {type: string}}
    limit:
      name: limit
      in: query
      description: Items in a JSON page. CSV holds the whole range.
      schema: {type: integer, minimum: 1, maximum: 100000, default: 1000}
    order: {name: order, in: query, description: "`desc` gives the newest first.", schema: {enum: [asc, desc], default: asc}}
    net: {name: net, in: query, description: Only these nets; may be repeated., schema: {type: array, items: {type: string}}}
  responses:
    Problem:
      description: >-
        400 unreadable, 401 no valid token, 403 not allowed or suspended, 404 not there or not yours, 409 too late or
        in conflict, 413 too large, 422 unusable, 429 too fast, 503 try again.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            title: Conflict
            status: 409
            detail: "from: the gate for 2030-01-01T08:00:00Z has closed; the first open interval is 2030-01-01T08:15:00Z"
            firstOpenInterval: "2030-01-01T08:15:00Z"
    Market:
      description: The market.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Market"}
          example:
            id: city
            version: 1
            clock: wall
            start: "2030-01-01T08:00:00Z"
            interval: PT10S
            periods: 1
            gateClosure: PT2S
            solveTimeout: PT2.5S
            scenarioCount: 20
            seed: 0
            currency: USD
            timeZone: UTC
            priceCap: 10000
            priceFloor: -1000
            nextInterval: "2030-01-01T08:00:00Z"
            firstOpenInterval: "2030-01-01T08:00:00Z"
            nextGateClosure: "2030-01-01T07:59:58Z"
            nets: [town]
            devices: [{id: gas, type: generator, nets: [town]}, {id: homes, type: fixed-load, nets: [town]}]
    Device:
      description: The registration.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Device"}
          example:
            id: gas
            type: generator
            nets: [town]
            owner: acme
            from: "2030-01-01T08:00:00Z"
            until: null
            parameters: {maxPower: 100, linearCost: 40}
    Outage:
      description: The outage.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Outage"}
          example: {id: 1, device: tie, from: "2030-01-01T08:00:00Z", until: "2030-01-01T16:00:00Z"}
    Bid:
      description: The bid, which is stored.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Bid"}
          example:
            id: 17
            device: gas
            from: "2030-01-01T08:00:00Z"
            until: null
            parameters: {linearCost: 32}
            placedBy: acme
            placedAt: "2030-01-01T07:51:40.120Z"
            withdrawnAt: null
    PriceEvent:
      description: The published prices.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PriceEvent"}
          example:
            market: city
            intervalStart: "2030-01-01T08:00:00Z"
            intervalEnd: "2030-01-01T08:15:00Z"
            revision: 0
            status: optimal
            flags: []
            currency: USD
            publishedAt: "2030-01-01T07:55:00.031Z"
            prices: [{net: town, lmp: 32, energy: 32, congestion: 0, loss: 0}]
            advisory: [{net: town, lmp: [32, 40, 40]}]
  schemas:
    Instant: {type: string, format: date-time}
    OptionalInstant: {type: [string, "null"], format: date-time}
    Duration: {type: string, pattern: "^P", description: "ISO 8601, such as PT15M."}
    Next: {type: [string, "null"], description: The cursor of the next page; null on the last.}
    Parameters: {type: object, description: Device parameters in the vocabulary of a case.}
    Status:
      type: string
      description: >-
        `optimal`, `corrected`, or the gravest flag: `held`, `single-scenario`, `cautious`, `relaxed`, `shortage`,
        `surplus`, `no-forecast`, `persistence`, `shifted-scenarios`, `catch-up`. More may be added.
    Flags: {type: array, items: {type: string}}
    Problem:
      type: object
      required: [title, status]
      additionalProperties: true
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        field: {type: string, description: The first field at fault.}
        errors:
          type: array
          items:
            type: object
            required: [field, detail]
            properties:
              field: {type: string}
              detail: {type: string}
        firstOpenInterval: {$ref: "#/components/schemas/Instant"}
    Caller:
      type: object
      required: [role]
      properties:
        role: {enum: [operator, participant]}
        participant: {type: [string, "null"]}
    MarketDefinition:
      type: object
      description: A case, with the market's settings beside its fields.
      required: [clock, nets]
      additionalProperties: true
      properties:
        clock: {enum: [wall, replay]}
        start: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/Instant"}
        gateClosure: {$ref: "#/components/schemas/Duration"}
        solveTimeout: {$ref: "#/components/schemas/Duration"}
        scenarioCount: {type: integer, minimum: 1, default: 20}
        seed: {type: integer, default: 0}
        sampler: {type: string}
        currency: {type: string, default: USD}
        timeZone: {type: string, default: UTC}
        nets: {type: array, items: {type: string}}
        devices: {type: array, items: {type: object}}
    Market:
      type: object
      required: [id, version, clock, start, interval, periods, currency, timeZone, nextInterval, firstOpenInterval]
      properties:
        id: {type: string}
        version: {type: integer}
        description: {type: string}
        clock: {enum: [wall, replay]}
        start: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/Instant"}
        interval: {$ref: "#/components/schemas/Duration"}
        periods: {type: integer}
        gateClosure: {$ref: "#/components/schemas/Duration"}
        solveTimeout: {$ref: "#/components/schemas/Duration"}
        scenarioCount: {type: integer}
        seed: {type: integer}
        sampler: {type: string}
        currency: {type: string}
        timeZone: {type: string}
        priceCap: {type: number}
        priceFloor: {type: number}
        nextInterval: {$ref: "#/components/schemas/Instant", description: The first interval not yet cleared.}
        firstOpenInterval: {$ref: "#/components/schemas/Instant", description: The first that takes bids.}
        nextGateClosure: {$ref: "#/components/schemas/Instant", description: When that one closes; wall clock only.}
        forecast: {type: object, description: The series that a bid may name.}
        series: {type: object}
        nets: {type: array, items: {type: string}}
        devices:
          type: array
          description: Those of the first open interval.
          items: {type: object, required: [id, type, nets]}
    Device:
      type: object
      required: [id, type, nets, from, parameters]
      properties:
        id: {type: string}
        type: {type: string}
        nets: {type: array, items: {type: string}}
        owner: {type: [string, "null"], description: Null for the operator's own.}
        from: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/OptionalInstant", description: When it retires or changes hands.}
        parameters: {$ref: "#/components/schemas/Parameters"}
    Outage:
      type: object
      required: [id, device, from]
      properties:
        id: {type: integer}
        device: {type: string}
        from: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/OptionalInstant"}
    Bid:
      type: object
      required: [id, device, from, parameters, placedAt]
      properties:
        id: {type: integer, description: The version. A later bid has a higher one.}
        device: {type: string}
        from: {$ref: "#/components/schemas/Instant"}
        until: {$ref: "#/components/schemas/OptionalInstant"}
        parameters: {$ref: "#/components/schemas/Parameters"}
        placedBy: {type: [string, "null"], description: Null for the operator.}
        placedAt: {$ref: "#/components/schemas/Instant"}
        withdrawnAt: {$ref: "#/components/schemas/OptionalInstant"}
    Dispatch:
      type: object
      required: [intervalStart, intervalEnd, device, terminal, net, powerMw, lmp, cost, status, bids, notices]
      properties:
        intervalStart: {$ref: "#/components/schemas/Instant"}
        intervalEnd: {$ref: "#/components/schemas/Instant"}
        device: {type: string}
        terminal: {type: integer}
        net: {type: string}
        powerMw: {type: number, description: Positive into the device.}
        lmp: {type: number, description: The latest revision.}
        cost: {type: number, description: "The device's cost as bid, on terminal 0."}
        state: {type: [number, "null"], description: Stored energy or temperature at the interval's end.}
        status: {$ref: "#/components/schemas/Status"}
        bids: {type: array, items: {type: integer}, description: "The bids used in the horizon, earliest period first."}
        notices: {type: array, items: {type: string}}
    Notice:
      type: object
      required: [intervalStart, device, kind, message]
      properties:
        intervalStart: {$ref: "#/components/schemas/Instant"}
        device: {type: string}
        owner: {type: [string, "null"]}
        kind: {type: string, description: "`relaxed`, `bid-set-aside` or `left-out`."}
        message: {type: string}
    Suspension:
      type: object
      required: [participant, since]
      properties:
        participant: {type: string}
        since: {$ref: "#/components/schemas/Instant"}
    NetPrice:
      type: object
      required: [net, lmp, energy, congestion, loss]
      properties:
        net: {type: string}
        lmp: {type: number}
        energy: {type: number}
        congestion: {type: number}
        loss: {type: number}
    Price:
      type: object
      required: [intervalStart, intervalEnd, net, lmp, energy, congestion, loss, revision, status, flags]
      properties:
        intervalStart: {$ref: "#/components/schemas/Instant"}
        intervalEnd: {$ref: "#/components/schemas/Instant"}
        net: {type: string}
        lmp: {type: number}
        energy: {type: number}
        congestion: {type: number}
        loss: {type: number}
        revision: {type: integer}
        status: {$ref: "#/components/schemas/Status"}
        flags: {$ref: "#/components/schemas/Flags"}
    PriceEvent:
      type: object
      required: [market, intervalStart, intervalEnd, revision, status, flags, currency, publishedAt, prices, advisory]
      properties:
        market: {type: string}
        intervalStart: {$ref: "#/components/schemas/Instant"}
        intervalEnd: {$ref: "#/components/schemas/Instant"}
        revision: {type: integer}
        status: {$ref: "#/components/schemas/Status"}
        flags: {$ref: "#/components/schemas/Flags"}
        reason: {type: [string, "null"]}
        currency: {type: string}
        publishedAt: {$ref: "#/components/schemas/Instant"}
        prices: {type: array, items: {$ref: "#/components/schemas/NetPrice"}}
        advisory:
          type: array
          items:
            type: object
            required: [net, lmp]
            properties:
              net: {type: string}
              lmp: {type: array, items: {type: number}, description: One for each interval from `intervalEnd` on.}
    Clearing:
      type: object
      required: [intervalStart, intervalEnd, revision, status, flags, prices, devices, bindingLines, series, solve]
      properties:
        intervalStart: {$ref: "#/components/schemas/Instant"}
        intervalEnd: {$ref: "#/components/schemas/Instant"}
        revision: {type: integer}
        status: {$ref: "#/components/schemas/Status"}
        flags: {$ref: "#/components/schemas/Flags"}
        reason: {type: [string, "null"]}
        prices: {type: array, items: {$ref: "#/components/schemas/NetPrice"}}
        devices:
          type: array
          items:
            type: object
            required: [id, type, terminals, cost]
            properties:
              id: {type: string}
              type: {type: string}
              owner: {type: string}
              terminals:
                type: array
                description: A line's flow is half the first terminal's power less the second's.
                items:
                  type: object
                  required: [net, powerMw]
                  properties:
                    net: {type: string}
                    powerMw: {type: number}
              cost: {type: number}
              state: {type: number, description: Stored energy or temperature at the interval's end.}
              bids: {type: array, items: {type: integer}}
              notices: {type: array, items: {type: string}}
        bindingLines:
          type: array
          items:
            type: object
            required: [line, flowMw, shadowPrice]
            properties:
              line: {type: string}
              flowMw: {type: number}
              shadowPrice: {type: number}
        series: {type: object, additionalProperties: {type: number}, description: Each forecast series in period 0.}
        solve:
          type: object
          required: [seconds, scenarios, failures]
          properties:
            seconds: {type: number}
            scenarios: {type: integer}
            model: {type: [string, "null"]}
            modelVersion: {type: [string, "null"]}
            failures: {type: array, items: {type: string}, description: Why each earlier attempt gave no prices.}
