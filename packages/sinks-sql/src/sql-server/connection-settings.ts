import { ConnectionString, portOf } from "../connecting/connection-string.js";

/** What `tedious` takes to connect. */
export interface ConnectionSettings {
  readonly server: string;
  readonly authentication: object;
  readonly options: { readonly port?: number; readonly [option: string]: unknown };
}

const METHODS = [
  "SqlPassword",
  "ActiveDirectoryDefault",
  "ActiveDirectoryManagedIdentity",
  "ActiveDirectoryMSI",
] as const;

const onlyInDotnet = (what: string): Error =>
  new RangeError(`connectionString asks for ${what}, which only .NET has.`);

/** For set-up code: from the keys of Microsoft.Data.SqlClient, with its defaults. */
export function connectionSettingsOf(connectionString: string): ConnectionSettings {
  const keys = new ConnectionString(connectionString);
  const source = keys.text("Server", "Data Source", "Address", "Addr", "Network Address");
  if (source === undefined) throw new RangeError("connectionString has no Server.");
  if (/^\(localdb\)/i.test(source) || keys.text("AttachDbFilename")) throw onlyInDotnet("LocalDB");
  if (/^(?:np:|lpc:|admin:|\\\\)/i.test(source)) throw onlyInDotnet("another protocol than TCP");
  const [place, port] = source.replace(/^tcp:/i, "").split(",");
  const [host, instanceName] = place.split("\\").map((part) => part.trim());
  const encrypt = keys.choice(["true", "false", "yes", "no", "mandatory", "optional", "strict"], "Encrypt");
  const trustServerCertificate = keys.isOn("Trust Server Certificate");
  // Node takes no address as a TLS server's name. If the certificate is not checked, any name will do.
  const standIn =
    trustServerCertificate && process.getBuiltinModule("node:net").isIP(host) ? "sqlserver" : undefined;
  return {
    server: /^(?:\.|\(local\)|)$/i.test(host) ? "localhost" : host,
    authentication: authenticationOf(keys),
    options: {
      ...(port === undefined && instanceName ? { instanceName } : { port: portOf(port ?? "1433") }),
      database: keys.text("Database", "Initial Catalog"),
      appName: keys.text("Application Name", "App") ?? "hushlog",
      encrypt: encrypt === "strict" ? encrypt : !/^(?:false|no|optional)$/.test(encrypt ?? ""),
      trustServerCertificate,
      serverName: keys.text("Host Name In Certificate") ?? standIn,
      multiSubnetFailover: keys.isOn("Multi Subnet Failover"),
    },
  };
}

function authenticationOf(keys: ConnectionString): object {
  if (keys.isOn("Integrated Security", "Trusted_Connection")) throw onlyInDotnet("Windows' own login");
  const userName = keys.text("User ID", "UID", "User");
  const method = keys.choice(METHODS, "Authentication") ?? "SqlPassword";
  if (method !== "SqlPassword") {
    const type = `azure-active-directory-${method === "ActiveDirectoryDefault" ? "default" : "msi-vm"}`;
    return { type, options: { clientId: userName } };
  }
  if (userName === undefined) throw new RangeError("connectionString has no User ID.");
  return { type: "default", options: { userName, password: keys.text("Password", "PWD") ?? "" } };
}
