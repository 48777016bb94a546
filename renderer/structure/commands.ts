import { type Commands, onConnection } from '../commands/command.ts';
import { homeSchema } from '../schema-tree/store.ts';
import {
  openAccess,
  openComparison,
  openDiagram,
  openNewTable,
  openProperties,
} from './opening.ts';

export const structureCommands = {
  newTable: {
    menu: 'Database',
    section: 1,
    title: 'New table…',
    action: onConnection(
      (id) => openNewTable(id, homeSchema(id)),
      ({ readOnly }) => !readOnly,
    ),
  },
  showDiagram: {
    menu: 'Database',
    section: 2,
    title: 'Show the diagram',
    action: onConnection((id) => openDiagram(id, homeSchema(id))),
  },
  compareSchemas: {
    menu: 'Database',
    section: 2,
    title: 'Compare schemas…',
    action: onConnection((id) => openComparison(id, homeSchema(id))),
  },
  showAccess: {
    menu: 'Database',
    section: 2,
    title: 'Users and roles',
    action: onConnection(openAccess, ({ dialect }) => dialect !== 'sqlite'),
  },
  showProperties: {
    menu: 'Database',
    section: 2,
    title: 'Database properties',
    action: onConnection(openProperties),
  },
} satisfies Commands;
