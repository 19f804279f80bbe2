// Values as saved worlds and recordings hold them. docs/editing.md describes the format.

/** A value as JSON. `{ $: n }` is entry n of the table of objects, which keeps shared things shared. */
export type Encoded = null | boolean | number | string | Encoded[] | { $: number } | { number: string } | { none: true }

/** An entry of that table: its kind, and what it is made from. */
export type Stored = [kind: string, content: Encoded | Record<string, Encoded>]
