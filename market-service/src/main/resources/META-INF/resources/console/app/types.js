// The parts of the services' answers that the console reads. Each service's /q/openapi describes them whole.

/** @typedef {{id: string, type: string, nets: string[], owner?: string | null, [parameter: string]: any}} Device */

/**
 * @typedef {object} MarketSummary
 * @property {string} id
 * @property {string} [description]
 * @property {"wall" | "replay"} clock
 * @property {string} start
 * @property {string} [until]
 * @property {string} interval
 * @property {number} periods
 * @property {string} currency
 * @property {string} timeZone
 * @property {number} priceCap
 * @property {number} priceFloor
 * @property {string} nextInterval
 * @property {string} firstOpenInterval
 * @property {string} [nextGateClosure]
 */

/**
 * @typedef {MarketSummary & {nets: string[], devices: Device[], forecast?: Record<string, {min?: number, max?:
 * number}>}} Market
 */

/** @typedef {{net: string, lmp: number, energy: number, congestion: number, loss: number}} NetPrice */

/**
 * @typedef {object} PriceEvent
 * @property {string} intervalStart
 * @property {string} intervalEnd
 * @property {number} revision
 * @property {string} status
 * @property {string[]} flags
 * @property {string | null} [reason]
 * @property {NetPrice[]} prices
 * @property {{net: string, lmp: number[]}[]} advisory
 */

/**
 * @typedef {object} Dispatch
 * @property {string} id
 * @property {string} type
 * @property {{net: string, powerMw: number}[]} terminals
 * @property {number} [state]
 * @property {string[]} [notices]
 */

/**
 * @typedef {object} Clearing
 * @property {string} intervalStart
 * @property {Dispatch[]} devices
 * @property {{line: string, flowMw: number, shadowPrice: number}[]} bindingLines
 * @property {{seconds: number, scenarios: number, failures: string[]}} solve
 */

/** @typedef {Record<string, number[]>} SeriesValues */
/**
 * @typedef {{devices: Device[], series?: SeriesValues, scenarios?: {probability?: number, series?: SeriesValues}[]}}
 * Case
 */

/**
 * @typedef {{id: string, type: string, nets: string[], owner?: string | null, until?: string | null, parameters:
 * Record<string, any>}} Registration
 */

/**
 * @typedef {object} Bid
 * @property {number} id
 * @property {string} from
 * @property {string | null} [until]
 * @property {Record<string, any>} parameters
 * @property {string | null} [placedBy]
 * @property {string | null} [withdrawnAt]
 */

/**
 * @typedef {object} Profit
 * @property {string} periodStart
 * @property {string} periodEnd
 * @property {string} device
 * @property {string} type
 * @property {string} participant
 * @property {string} boughtMwh
 * @property {string} soldMwh
 * @property {string} payment
 * @property {string} cost
 * @property {string} profit
 * @property {string | null} averagePrice
 * @property {string} congestionRent
 */

export {};
