import { createBirpc } from 'birpc';
import { create } from 'zustand';
import type {
  DesktopPort,
  Failure,
  Port,
  WorkbenchApi,
  WorkbenchEvents,
} from '../../electron/workbench/api.ts';

declare global {
  interface Window {
    /** Set by the desktop's preload. */
    readonly hyperdesk?: DesktopPort;
  }
}

/** True when the host has its own menu bar and file dialogs. */
export const isDesktop = window.hyperdesk !== undefined;
export const useHostState = create(() => ({ gone: false }));

type Handlers = Record<string, ((...details: never[]) => void) | undefined>;

function socketPort(): Port {
  const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  socket.addEventListener('close', () => {
    useHostState.setState({ gone: true });
    channel.$close(new Error('HyperDesk has stopped'));
  });
  return {
    post: (message) => void opened.then(() => socket.send(JSON.stringify(message))),
    listen: (receive) =>
      socket.addEventListener('message', ({ data }: MessageEvent<string>) =>
        receive(JSON.parse(data)),
      ),
  };
}

const port = window.hyperdesk ?? socketPort();
const handlers: Handlers = {};
const channel = createBirpc<WorkbenchApi, Handlers>(handlers, {
  post: (message) => port.post(message),
  on: (receive) => port.listen(receive),
  timeout: -1,
});

export const host: WorkbenchApi = channel;

/** An event may have several handlers. */
export function handleEvents(events: Partial<WorkbenchEvents>): void {
  for (const [name, handler] of Object.entries(events as Handlers)) {
    const earlier = handlers[name];
    handlers[name] = (...details) => {
      earlier?.(...details);
      handler?.(...details);
    };
  }
}

/** A rejected call's reason, whether the host sent it or it arose here. */
export function asFailure(reason: unknown): Failure {
  const hasMessage = typeof reason === 'object' && reason !== null && 'message' in reason;
  return hasMessage ? (reason as Failure) : { message: String(reason) };
}
