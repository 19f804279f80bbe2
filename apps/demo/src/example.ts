// Runs the example that the address names: example.html?name=sailing
const examples = import.meta.glob<{ app: unknown }>('../../../examples/*/main.ts')
const name = new URLSearchParams(location.search).get('name')
const load =
  examples[`../../../examples/${name}/main.ts`] ??
  (() => Promise.reject(new Error(`There is no example named "${name}".`)))

load().then(
  ({ app }) => Object.assign(window, { app }),
  (error: Error) => (document.querySelector('output')!.textContent = error.message),
)
