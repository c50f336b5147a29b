/** Azure Monitor's domains in the public, government and Chinese clouds. */
const AZURE_MONITOR =
  /\.(?:services\.visualstudio\.com|applicationinsights\.(?:microsoft\.com|us)|(?:applicationinsights|monitor)\.azure\.(?:com|us|cn))$/;

/** Whether Azure sends a request on to the resource's own region. Each item holds the key, so nobody else may. */
export function isRegionalRedirect(from: URL, to: URL): boolean {
  return [from, to].every(
    (url) => url.href.startsWith(`https://${url.hostname}/`) && AZURE_MONITOR.test(url.hostname),
  );
}
