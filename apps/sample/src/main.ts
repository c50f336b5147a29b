import { Log } from "hushlog";
import { startService } from "./service.js";

// hushlog never listens for signals: when to stop is the app's decision.
const signalled = new Promise<string>((resolve) => process.once("SIGTERM", resolve).once("SIGINT", resolve));

const service = await startService(Number(process.env.PORT ?? 3000));
Log.information("Stopping on {Signal}", await signalled);
await service.stop();
