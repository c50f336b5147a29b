/**
 * What most apps do not need at start. The CommonJS core holds stand-ins for these files' functions, and loads
 * the files, with all that only they import, at the first call. Their other exports stay among themselves.
 */
export const DEFERRED_MODULES = Object.entries({
  enrichers: ["caller/caller-info", "exception-details"],
  expressions: ["evaluation/compile-expression", "templates/compile-template"],
  formatters: [
    "lines/logfmt-syntax",
    "lines/message",
    "lines/shortening",
    "lines/syntax",
    "pretty/pretty-encoder",
    "serilog/ecs-text",
    "serilog/elasticsearch-json",
  ],
  http: [
    "adapters/console-capture",
    "adapters/fastify-logger",
    "adapters/nest-logger",
    "context-data/http-context-data",
    "frameworks/fastify",
    "frameworks/hono",
    "frameworks/koa",
    "frameworks/node",
    "request/exchange",
  ],
  logger: [
    "rendering/cultures/intl-dates",
    "rendering/cultures/intl-numbers",
    "formatting/reading/read-event",
    "plugins/patterns/compile-pattern",
    "sinks/batching/batching-sink",
    "sinks/in-memory-sink",
    "sinks/volume/hold-until-error-sink",
    "sinks/volume/repeat-limit-sink",
    "sinks/volume/sample-sink",
    "sinks/wrappers/fallback-chain-sink",
  ],
  masking: [
    "annotations/serializer",
    "detectors/personal-data",
    "detectors/random-looking",
    "finder/line-masker",
    "isolation/policies",
    "isolation/retention",
    "profiles/profile",
  ],
  "settings-config": ["reload/follow"],
  "sinks-remote": [
    "application-insights/application-insights-sink",
    "opensearch/opensearch-sink",
    "opentelemetry/opentelemetry-sink",
    "seq/seq-sink",
  ],
  "sinks-sql": ["postgresql/columns-section", "postgresql/postgresql-sink", "sql-server/sql-server-sink"],
}).flatMap(([name, files]) => files.map((file) => `packages/${name}/src/${file}.ts`));
