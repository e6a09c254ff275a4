package gridclear.engine.devices;

import java.util.List;

/** A connection to an outside grid that buys and sells at given prices. */
record GridTie() implements DeviceType {
    private static final Parameter BUY_PRICE = Parameter.price("buyPrice");
    private static final Parameter SELL_PRICE = Parameter.price("sellPrice");
    private static final Parameter MAX_BUY = Parameter.rating("maxBuy", "MW");
    private static final Parameter MAX_SELL = Parameter.rating("maxSell", "MW");

    @Override
    public String name() {
        return "grid-tie";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(BUY_PRICE, SELL_PRICE, MAX_BUY, MAX_SELL);
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(SELL_PRICE, BUY_PRICE));
    }

    @Override
    public void model(Node at) {
        double buy = at.get(BUY_PRICE);
        double sell = at.get(SELL_PRICE);
        if (buy == sell) {
            // Two variables would buy and sell at once, without end.
            at.power(0, at.variable(-at.get(MAX_BUY), at.get(MAX_SELL), -sell, 0), 1);
        } else {
            at.supply(0, at.get(MAX_BUY), at.get(MAX_BUY), buy, 0);
            at.demand(0, at.get(MAX_SELL), at.get(MAX_SELL), sell, 0);
        }
    }
}
