import type { PropertyValue } from '../../syntax/tree/system.ts';
import { PROPERTIES, type Property, type PropertyName } from '../properties.ts';
import type { Fields } from './system-view.ts';
import type { Viewer } from './viewer.ts';

const TEXT_DEFAULTS: Readonly<Record<string, PropertyValue>> = {
  all_quoted: false,
  cache_rows: 1000,
  cache_scale: 10,
  cache_size: 100,
  cache_size_scale: 10,
  encoding: 'ISO-8859-1',
  fs: ',',
  ignore_first: false,
  lvs: 'null',
  null_def: false,
  qc: '"',
  quoted: true,
  vs: 'null',
};

/** Settings of a Java process, which have no value here. */
const PROCESS_PROPERTIES = {
  'hsqldb.method_class_names': 'String',
  'hsqldb.reconfig_logging': 'Boolean',
  'textdb.allow_full_path': 'Boolean',
};

const CLASSES: Readonly<Record<string, string>> = { boolean: 'Boolean', number: 'Integer' };
const OF_SQL = /^(sql\.(?!live)|jdbc\.|hsqldb\.(tx|default)|textdb\.(?!cache))/;

function row(name: string, value: PropertyValue, more?: Fields): Fields {
  return {
    PROPERTY_SCOPE: OF_SQL.test(name) ? 'SQL' : name.includes('.') ? 'DATABASE' : 'FILES',
    PROPERTY_NAMESPACE: 'database.properties',
    PROPERTY_NAME: name,
    PROPERTY_VALUE: String(value),
    PROPERTY_CLASS: CLASSES[typeof value] ?? 'String',
    ...more,
  };
}

function textRows(defaults: string): Fields[] {
  const given = new Map(
    defaults.split(';').map((pair) => {
      const [key, ...value] = pair.split('=');
      return [key.trim().replace('textdb.', ''), value.join('=').trim()];
    }),
  );
  return Object.entries(TEXT_DEFAULTS).map(([name, value]) =>
    row(`textdb.${name}`, value, { PROPERTY_VALUE: given.get(name) ?? String(value) }),
  );
}

/** Everyone sees the properties that bear on SQL, and an administrator the rest. */
export function propertyRows({ catalog, authority, session }: Viewer): Fields[] {
  const { settings, rules } = catalog;
  const shown: Partial<Record<PropertyName, Fields>> = {
    'hsqldb.files_space': { PROPERTY_CLASS: 'Boolean' },
    'hsqldb.script_format': {
      PROPERTY_VALUE: settings.number('hsqldb.script_format') === 3 ? 'compressed' : 'text',
    },
    'hsqldb.temp_directory': { PROPERTY_VALUE: settings.text('hsqldb.temp_directory') || 'null' },
  };
  const rows = [
    ...(Object.entries(PROPERTIES) as [PropertyName, Property][])
      .filter(([, { unlisted }]) => !unlisted)
      .map(([name]) => row(name, settings.get(name), shown[name])),
    ...textRows(settings.text('text_table_defaults')),
    ...Object.entries(PROCESS_PROPERTIES).map(([name, PROPERTY_CLASS]) =>
      row(name, '', { PROPERTY_SCOPE: 'SYSTEM', PROPERTY_VALUE: null, PROPERTY_CLASS }),
    ),
    row('hsqldb.write_delay', settings.number('hsqldb.write_delay_millis') > 0),
    row('sql.default_collation', rules.collation.name),
    row('sql.pad_space', rules.collation.padSpace),
    row('readonly', session.database.readOnly),
    row('files_readonly', session.database.filesReadOnly),
  ];
  return rows.filter(({ PROPERTY_SCOPE }) => authority.isAdmin || PROPERTY_SCOPE === 'SQL');
}
