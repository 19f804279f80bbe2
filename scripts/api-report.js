// Compares the built package's types with the reports in api/. With --write, it updates them.
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'
import { root } from './source-alias.js'

const packageJsonFullPath = join(root, 'package.json')
const { exports } = JSON.parse(readFileSync(packageJsonFullPath, 'utf8'))
mkdirSync(join(root, 'api'), { recursive: true })

for (const [entry, { types }] of Object.entries(exports).filter(([, { types }]) => types)) {
  const configObject = {
    projectFolder: root,
    mainEntryPointFilePath: types,
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: { files: [types], compilerOptions: { module: 'nodenext', skipLibCheck: true, types: [] } },
    },
    apiReport: {
      enabled: true,
      reportFileName: entry.slice(2),
      reportFolder: 'api',
      reportTempFolder: 'node_modules/.cache/api',
      includeForgottenExports: true,
    },
    messages: Object.fromEntries(
      ['extractorMessageReporting', 'tsdocMessageReporting'].map((kind) => [kind, { default: { logLevel: 'none' } }]),
    ),
  }
  const { succeeded } = Extractor.invoke(ExtractorConfig.prepare({ configObject, packageJsonFullPath }), {
    localBuild: process.argv.includes('--write'),
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  })
  if (!succeeded)
    throw new Error(`The API of skerry/${entry.slice(2)} has changed. If that is meant, run \`pnpm api\`.`)
}
