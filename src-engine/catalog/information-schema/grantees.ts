import { Authority } from '../security/authority.ts';
import { type Grantee, SYSTEM_USER, withRoles } from '../security/grantees.ts';
import type { Fields, SystemViews } from './system-view.ts';
import type { Viewer } from './viewer.ts';

/** The user and the roles granted to it, at any depth. */
function ownGrantees({ catalog, authority }: Viewer): Grantee[] {
  const user = catalog.grantees.find(authority.name);
  return [...withRoles(user ? [user] : [])];
}

export function visibleGrantees(viewer: Viewer): Grantee[] {
  return viewer.authority.isAdmin ? viewer.catalog.grantees.all : ownGrantees(viewer);
}

function applicableRoles(viewer: Viewer): Fields[] {
  const { isAdmin, name } = viewer.authority;
  const pairs = isAdmin
    ? viewer.catalog.grantees.roles.map((role) => [name, role.name])
    : ownGrantees(viewer).flatMap((each) => [...each.roles].map((role) => [each.name, role.name]));
  return pairs.map(([GRANTEE, ROLE_NAME]) => ({ GRANTEE, ROLE_NAME, IS_GRANTABLE: isAdmin }));
}

function isAdministrator({ name }: Grantee, { catalog }: Viewer): boolean {
  return new Authority(catalog, name).isAdmin;
}

export const GRANTEE_VIEWS: SystemViews = {
  AUTHORIZATIONS: {
    columns: 'AUTHORIZATION_NAME AUTHORIZATION_TYPE',
    rows: (viewer) =>
      visibleGrantees(viewer).map(({ name, kind }) => ({
        AUTHORIZATION_NAME: name,
        AUTHORIZATION_TYPE: kind.toUpperCase(),
      })),
  },

  SYSTEM_USERS: {
    columns: 'USER_NAME ADMIN:boolean INITIAL_SCHEMA AUTHENTICATION PASSWORD_DIGEST',
    rows: (viewer) =>
      visibleGrantees(viewer)
        .filter((grantee) => grantee.kind === 'user')
        .map((user) => ({
          USER_NAME: user.name,
          ADMIN: isAdministrator(user, viewer),
          INITIAL_SCHEMA: user.initialSchema?.name,
          AUTHENTICATION: user.local ? 'LOCAL' : 'ANY',
          PASSWORD_DIGEST: user.digest,
        })),
  },

  APPLICABLE_ROLES: { columns: 'GRANTEE ROLE_NAME IS_GRANTABLE', rows: applicableRoles },

  ADMINISTRABLE_ROLE_AUTHORIZATIONS: {
    columns: 'GRANTEE ROLE_NAME IS_GRANTABLE',
    rows: (viewer) => (viewer.authority.isAdmin ? applicableRoles(viewer) : []),
  },

  ENABLED_ROLES: {
    columns: 'ROLE_NAME',
    rows: (viewer) =>
      ownGrantees(viewer)
        .filter(({ kind }) => kind === 'role')
        .map(({ name }) => ({ ROLE_NAME: name })),
  },

  ROLE_AUTHORIZATION_DESCRIPTORS: {
    columns: 'ROLE_NAME GRANTEE GRANTOR IS_GRANTABLE:yes',
    rows: (viewer) =>
      visibleGrantees(viewer).flatMap((grantee) =>
        [...grantee.roles, viewer.catalog.grantees.everyone].map((role) => ({
          ROLE_NAME: role.name,
          GRANTEE: grantee.name,
          GRANTOR: SYSTEM_USER,
          IS_GRANTABLE: isAdministrator(grantee, viewer),
        })),
      ),
  },
};
