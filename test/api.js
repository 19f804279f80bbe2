// The public API, from the same modules that the page has, whether those are the source or the bundles.
export * from 'skerry/core'
export * from 'skerry/render'
export * from 'skerry/systems'
