import { expect, it } from 'vitest';
import { definitionScript } from '../../../src-engine/catalog/script/definitions.ts';
import { objectDefinition } from '../../../src-engine/catalog/script/objects.ts';
import { EVERY_OBJECT } from '../../support/every-object.mjs';
import { memorySession } from '../../support/memory-session.ts';

function definitionsOf({ catalog }) {
  return definitionScript(catalog).filter((line) => !/^SET (DATABASE|FILES)|\bSA\b/.test(line));
}

function firstWords(session, pattern) {
  return definitionsOf(session).flatMap((line) => pattern.exec(line)?.[0] ?? []);
}

it('gives the same script again after the script has been loaded', () => {
  const lines = definitionsOf(memorySession(...EVERY_OBJECT));
  const loaded = memorySession();
  loaded.load(lines);
  expect(definitionsOf(loaded)).toEqual(lines);
});

it('keeps tables in their order, and holds a view back until what it needs exists', () => {
  const session = memorySession(
    'create table a(x int)',
    'create view v as select x from a',
    'create table b(x int)',
    'create table c(x int primary key)',
    'alter view v as select x from c',
    'alter table b add foreign key (x) references c',
  );
  expect(firstWords(session, /^(CREATE MEMORY TABLE|CREATE VIEW|ALTER TABLE) PUBLIC\.\w/)).toEqual([
    'CREATE MEMORY TABLE PUBLIC.A',
    'CREATE MEMORY TABLE PUBLIC.B',
    'CREATE MEMORY TABLE PUBLIC.C',
    'CREATE VIEW PUBLIC.V',
    'ALTER TABLE PUBLIC.B',
  ]);
});

it('adds a primary key afterwards when it doubles a unique constraint', () => {
  const { catalog } = memorySession(
    'create table t(a int unique)',
    'alter table t add primary key (a)',
  );
  expect(objectDefinition(catalog.defaultSchema.relations.get('T')!)).toEqual([
    'CREATE MEMORY TABLE PUBLIC.T(A INTEGER,UNIQUE(A))',
    'ALTER TABLE PUBLIC.T ADD PRIMARY KEY(A)',
  ]);
});

it('writes what was renamed under its new name', () => {
  const { catalog } = memorySession(
    'create schema s',
    `create table s.t(a varchar(9) check (a <> 'S.T.A'), b int generated always as (length(t.a)))`,
    'alter table s.t alter column a rename to "new a"',
    'alter table s.t rename to u',
    'alter schema s rename to r',
  );
  expect(objectDefinition(catalog.schemas.get('R')!.relations.get('U')!)).toEqual([
    'CREATE MEMORY TABLE R.U("new a" VARCHAR(9),B INTEGER GENERATED ALWAYS AS(length(R.U."new a")),' +
      `CHECK(R.U."new a" <> 'S.T.A'))`,
  ]);
});
