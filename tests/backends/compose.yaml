# An OpenSearch node for `npm run test:backends` and for trying the sink: loopback only, no TLS, no login.
services:
  opensearch:
    image: opensearchproject/opensearch:3
    ports:
      - "127.0.0.1:9200:9200"
    environment:
      discovery.type: single-node
      cluster.routing.allocation.disk.threshold_enabled: "false"
      DISABLE_SECURITY_PLUGIN: "true"
      DISABLE_INSTALL_DEMO_CONFIG: "true"
      OPENSEARCH_JAVA_OPTS: -Xms512m -Xmx512m
