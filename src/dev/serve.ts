import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { WebSocketServer } from "ws";
import type { BuildOptions } from "../pipeline/options.js";
import type { Report } from "../pipeline/report.js";
import { messageOf, SiteError } from "../problems/problem.js";
import { isOwnHost } from "./hosts.js";
import { CLIENT_PATH } from "./inject.js";
import type { Message } from "./messages.js";
import { answer, send } from "./routes.js";
import { Session } from "./session.js";

export interface ServeOptions
  extends Pick<BuildOptions, "root" | "url" | "drafts" | "cache" | "jobs" | "followLinks" | "onProgress"> {
  /** The first port to try; 0 for any. The default is 4000. */
  readonly port?: number | undefined;
  /** The address to listen on. The default is loopback. */
  readonly host?: string | undefined;
  /** Is told of each build, with the files that set it off. */
  readonly onBuild?: ((report: Report, changed: readonly string[]) => void) | undefined;
  /** Is told of a fault that is not the site's, such as too few file watchers. The server goes on. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

export interface DevServer {
  /** Where the site is served, with its base path. */
  readonly url: string;
  readonly port: number;
  close(): Promise<void>;
}

const PORTS_TO_TRY = 100;

async function listen(server: Server, first: number, host: string): Promise<number> {
  for (let port = first; ; port++) {
    try {
      await once(server.listen(port, host), "listening");
      return (server.address() as AddressInfo).port;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code === "EADDRINUSE" && port < Math.min(first + PORTS_TO_TRY, 65_535))
        continue;
      throw new SiteError(
        "listen",
        { file: `${host}:${port}` },
        `cannot listen here: ${messageOf(thrown)}`,
        "choose another --port or --host",
      );
    }
  }
}

/** Does what `msite dev` does. It resolves after the first build, whether or not that succeeded. */
export async function serve(options: ServeOptions = {}): Promise<DevServer> {
  const { port: firstPort = 4000, host = "127.0.0.1", onBuild, onError = () => undefined } = options;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 1024 });
  const first = randomUUID();
  let state: Message = { version: first, since: first, changed: [], removed: [], basePath: "", errors: [] };
  const sent = new Map<string, Buffer>();

  const session: Session = new Session(options, {
    onError,
    onBuild({ report, written, removed, made }, changed) {
      const errors = report.problems.filter(({ severity }) => severity === "error");
      // What is made on demand is never written, and changes all the same.
      const edited = new Set(changed);
      const remade = [...(made?.outputs.ofTasks.values() ?? [])].filter(({ file }) => edited.has(file));
      const paths = [...written, ...removed, ...remade.map(({ path }) => path)];
      // After a failure the last good pages are still served, under the base path that they were built for.
      const isKept = errors.length > 0 && state.version !== first;
      const basePath = isKept ? state.basePath : (session.builder.siteFolder.latest.settings?.basePath ?? "");
      state = {
        version: paths.length > 0 ? randomUUID() : state.version,
        since: state.version,
        changed: paths,
        removed,
        basePath,
        errors,
      };
      const message = JSON.stringify(state);
      for (const socket of sockets.clients) socket.send(message);
      onBuild?.(report, changed);
    },
  });
  const { builder } = session;
  if (!existsSync(builder.root))
    throw new SiteError("no-site", { file: options.root ?? "." }, "there is no such folder", "name a site's folder");

  const respond = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (!isOwnHost(request.headers.host, host))
      return send(response, 403, "text/plain", "This server answers only for its own host names.\n");
    // .msite/ is safe to delete, even now.
    await (session.settled ??
      (builder.privateOut === undefined || existsSync(builder.privateOut) ? undefined : session.rebuild()));
    await answer(request, response, {
      folder: builder.privateOut,
      basePath: state.basePath,
      version: state.version,
      isBroken: state.errors.length > 0,
      sent,
      taskFile: (path) => builder.taskFile(path, async () => session.settled),
    });
  };
  const server = createServer((request, response) => {
    respond(request, response).catch((thrown) => {
      // A file that is made on demand may run into a fault that the latest build has shown already.
      if (state.errors.length === 0) onError(thrown);
      if (response.headersSent) response.destroy();
      else send(response, 500, "text/plain", `${messageOf(thrown)}\n`);
    });
  });
  server.on("upgrade", (request, connection, head) => {
    const { host: asked, origin } = request.headers;
    const isOwnPage = origin === undefined || (URL.canParse(origin) && new URL(origin).host === asked);
    if (request.url !== `${CLIENT_PATH}socket` || !isOwnHost(asked, host) || !isOwnPage)
      return void connection.on("error", () => undefined).end("HTTP/1.1 403 Forbidden\r\n\r\n");
    sockets.handleUpgrade(request, connection, head, (socket) =>
      socket.on("error", () => socket.terminate()).send(JSON.stringify(state)),
    );
  });

  const port = await listen(server, firstPort, host);
  await session.rebuild();
  const name = ["127.0.0.1", "0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return {
    get url() {
      return `http://${name}:${port}${state.basePath}/`;
    },
    port,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      const closed = new Promise((done) => server.close(done));
      server.closeAllConnections();
      await Promise.all([closed, session.close()]);
    },
  };
}
