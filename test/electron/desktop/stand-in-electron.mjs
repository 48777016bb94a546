// Stands in for the `electron` module. It holds callers to the orders of events that Electron
// documents, runs the preload as a sandbox does, and clones every message.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';

/** What the app has asked of Electron. */
export const seen = { windows: [], schemes: [], handlers: new Map(), errors: [], menu: null };
const becameReady = new Promise((resolve) => (seen.becomeReady = resolve));
let ready = false;

function needsReady(what) {
  if (!ready) throw new Error(`${what} cannot be used before the app is ready`);
}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  requestSingleInstanceLock: () => true,
  whenReady: () => becameReady.then(() => void (ready = true)),
  quit() {
    let prevented = false;
    app.emit('will-quit', { preventDefault: () => (prevented = true) });
    if (!prevented) app.exit(0);
  },
  exit: (code) => (seen.exitCode = code),
});

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    if (ready) throw new Error('Schemes must be registered before the app is ready');
    seen.schemes.push(...schemes);
  },
  handle(scheme, handler) {
    needsReady('protocol.handle');
    seen.handlers.set(`${scheme}:`, handler);
  },
};

export const session = {
  get defaultSession() {
    needsReady('session');
    return {
      setPermissionRequestHandler: (handler) => (seen.askPermission = handler),
      setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    };
  },
};

export const ipcMain = new EventEmitter();
export const nativeTheme = { themeSource: 'system', shouldUseDarkColors: false };
export const Menu = {
  buildFromTemplate: (template) =>
    Object.assign(template, { popup: () => (seen.popup = template) }),
  setApplicationMenu: (menu) => (seen.menu = menu),
};
export const safeStorage = {
  getSelectedStorageBackend: () => (needsReady('safeStorage'), seen.storageBackend),
  isAsyncEncryptionAvailable: async () => true,
  encryptStringAsync: async (text) => Buffer.from(text).reverse(),
  decryptStringAsync: async (bytes) => ({
    result: Buffer.from(bytes).reverse().toString(),
    shouldReEncrypt: false,
  }),
};
export const dialog = {
  showMessageBoxSync: (_window, { buttons }) => buttons.indexOf(seen.chosenButton),
  showErrorBox: (_title, message) => ready && seen.errors.push(message),
  showOpenDialog: async (_window, { defaultPath }) => ({
    canceled: false,
    filePaths: [defaultPath],
  }),
};

export function fetchInPage(url) {
  return seen.handlers.get(new URL(url).protocol)(new Request(url));
}

export class BrowserWindow extends EventEmitter {
  static getAllWindows = () => seen.windows;
  /** The globals that the preload has given to the page. */
  page = {};
  isMinimized = () => false;
  isDestroyed = () => false;
  focus() {}
  #ipcRenderer = new EventEmitter();

  constructor(options) {
    super();
    needsReady('BrowserWindow');
    this.options = options;
    this.webContents = Object.assign(new EventEmitter(), {
      isDestroyed: () => false,
      setWindowOpenHandler: (handler) => (this.openWindow = handler),
      send: (channel, ...values) => deliver(this.#ipcRenderer, channel, {}, values),
    });
  }

  async loadURL(url) {
    this.url = url;
    this.response = await fetchInPage(url);
    const event = { sender: this.webContents, senderFrame: { url, parent: null } };
    const electron = {
      contextBridge: { exposeInMainWorld: (name, api) => (this.page[name] = api) },
      webUtils: { getPathForFile: (file) => file.pathOnDisk },
      ipcRenderer: Object.assign(this.#ipcRenderer, {
        send: (channel, ...values) => deliver(ipcMain, channel, event, values),
      }),
    };
    runInNewContext(readFileSync(this.options.webPreferences.preload, 'utf8'), {
      require(name) {
        if (name !== 'electron') throw new Error(`A sandboxed preload cannot load ${name}`);
        return electron;
      },
    });
    seen.windows.push(this);
  }
}

function deliver(emitter, channel, event, values) {
  const copies = structuredClone(values);
  setImmediate(() => emitter.emit(channel, event, ...copies));
}
