// Installs this checkout's last commit by its git URL, as the README says to, and uses every entry point from there.
import { pathToFileURL } from 'node:url'
import { root } from './source-alias.js'
import { RAPIER, UserProject, versionsOf } from './user-project.js'
import { isDone, visit } from './visit-page.js'

const project = new UserProject()
try {
  // With no #ref, npm takes HEAD, which a detached or shallow clone and a worktree all have.
  project.install(`git+${pathToFileURL(root)}`, ...versionsOf('vite', 'typescript', RAPIER))
  project.run('npx tsc')
  project.run('node entry-points/headless.js')
  project.addPage('entry-points')
  project.build(['entry-points'])
  await project.browse('dist', (browser, address) =>
    visit(browser, `${address}entry-points/`, { until: isDone, needsWorker: true }),
  )
  console.log('Every entry point works when the package is installed from git.')
} finally {
  project.remove()
}
