import { initialSchemaOf } from '../catalog/security/login.ts';
import type { SessionState } from '../catalog/session-info.ts';
import type { Context } from '../executor/context.ts';
import type { SessionFacts } from '../functions/definition.ts';
import { machineZone } from '../types/zone.ts';
import type { Database } from './database.ts';

export function initialState(database: Database, user: string): SessionState {
  const { catalog } = database;
  return {
    id: database.nextSessionId(),
    connectedAt: Date.now(),
    login: user,
    user,
    role: null,
    schema: initialSchemaOf(catalog, user),
    autoCommit: true,
    isolation: catalog.settings.isolation,
    readOnly: false,
    nextModes: null,
    zone: machineZone,
    ignoreCase: catalog.rules.ignoreCase,
    maxRows: 0,
    running: null,
    lastIdentity: 0,
    lastSequenceValue: null,
    lastRowCount: 0,
    sequenceValues: new Map(),
    variables: new Map(),
    localTables: new Map(),
    savepoints: [],
  };
}

export function factsOf(context: Context, actionId: number): SessionFacts {
  const { state, database, transaction, catalog } = context;
  return {
    sessionId: state.id,
    sessionUser: state.user,
    currentUser: state.user,
    currentRole: state.role,
    schema: state.schema.name,
    catalog: catalog.name,
    databasePath: database.path,
    databaseName: catalog.settings.text('unique_name'),
    lastIdentity: state.lastIdentity,
    lastSequenceValue: state.lastSequenceValue,
    lastRowCount: state.lastRowCount,
    autoCommit: state.autoCommit,
    sessionReadOnly: state.readOnly || database.readOnly,
    databaseReadOnly: database.readOnly,
    filesReadOnly: database.filesReadOnly,
    isolation: transaction.isolation,
    sessionIsolation: state.isolation,
    databaseIsolation: catalog.settings.isolation,
    transactionControl: transaction.manager.control,
    transactionId: -transaction.view.stamp,
    transactionSize: transaction.size,
    actionId,
    initialZoneOffset: machineZone(state.connectedAt / 1000),
  };
}
