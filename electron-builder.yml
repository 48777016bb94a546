appId: org.hyperdesk.app
productName: HyperDesk
directories:
  output: release
  buildResources: resources
icon: resources/icon.png
files:
  - dist/*.{js,cjs}
  - dist/renderer/**
  - resources/**
# A worker thread cannot load code from the archive. It needs the shared chunks, the packages that
# they import, and the package.json that marks them as ES modules.
asarUnpack:
  - dist/*.js
  - resources/messages/**
  - node_modules/**
  - package.json
fileAssociations:
  - {
      ext: script,
      name: HSQLDB database,
      role: Editor,
      rank: Alternate,
      mimeType: application/x-hsqldb,
    }
  - {
      ext: odb,
      name: LibreOffice Base database,
      role: Viewer,
      rank: Alternate,
      mimeType: application/vnd.oasis.opendocument.database,
    }
  - {
      ext: sqlite,
      name: SQLite database,
      role: Editor,
      rank: Alternate,
      mimeType: application/vnd.sqlite3,
    }
npmRebuild: false
publish: null
linux:
  target: [AppImage, deb]
  maintainer: The HyperDesk project
  synopsis: A database manager for HSQLDB, PostgreSQL, MySQL and SQLite
  category: Development
  executableName: hyperdesk
mac:
  target: [dmg]
  category: public.app-category.developer-tools
win:
  target: [nsis]
# Windows takes file associations only from an installer for all users.
nsis:
  oneClick: false
  perMachine: true
