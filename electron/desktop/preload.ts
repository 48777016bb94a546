import { contextBridge, ipcRenderer } from 'electron';
import type { Port } from '../workbench/api.ts';
import { MESSAGE_CHANNEL, NEW_PAGE_CHANNEL } from './channels.ts';

const port: Port = {
  post: (message) => ipcRenderer.send(MESSAGE_CHANNEL, message),
  listen(receive) {
    // The event stays here: it would give the page the whole of ipcRenderer.
    ipcRenderer.on(MESSAGE_CHANNEL, (_event, message: unknown) => receive(message));
  },
};

ipcRenderer.send(NEW_PAGE_CHANNEL);
contextBridge.exposeInMainWorld('hyperdesk', port);
