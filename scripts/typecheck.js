// Checks each package against its own `lib`, which is what keeps the DOM out of core and systems.
import { spawnSync } from 'node:child_process'

const projects = ['packages/core', 'packages/systems', 'packages/render', 'packages/devtools', 'apps/demo', 'examples']

for (const project of projects) {
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], {
    stdio: 'inherit',
  })
  if (status !== 0) process.exit(1)
}
