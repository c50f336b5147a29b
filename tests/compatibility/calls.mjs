// What a release was made to do, to give the fixtures. Changing it makes them useless.

export const HASH_KEY = "only an example, never a real key";
export const DAYS = ["2026-03-03T05:06:07.089Z", "2026-03-04T05:06:07.089Z"];

export function logOneDay(logger, { LogContext }) {
  LogContext.run({ CustomerId: "C-1042" }, () => {
    logger.debug(
      "{Email} paid {Amount:0.00} with {Card}",
      "Zoë <Zoe@example.com>",
      12.5,
      "4111 1111 1111 1111",
    );
  });
  const error = Object.assign(new Error("locked"), { stack: "Error: locked\n    at post (ledger.js:41:9)" });
  logger.error(error, "Failed {@Order}", { id: 7, items: ["a", "b"], password: "Plum-Otter" });
  logger.forContext("db").information("Below its level");
  logger.information("Filtered {Path}", "/health/live");
}
