import { define } from './definitions.ts'
import { checksOf, type FieldCheck, type FieldRule } from './field-rules.ts'

/** An entity is a small integer. Ids are reused after `despawn`: keep a `world.ref` to tell. */
export type Entity = number

/** Any object of defaults. The `[]` makes the compiler read `[0, 0, 0]` as a vector of three, not as a list. */
export type Schema = Record<string, [] | NonNullable<unknown> | null | undefined>

export interface Component<Values extends object = object> {
  readonly name: string
  readonly defaults: Readonly<Values>
  /** Components that an entity is given along with this one, where it lacks them. */
  readonly requires: readonly Component[]
  /** What some of its fields may hold, by their names. */
  readonly fields?: Readonly<Partial<Record<string, FieldRule>>>
  /** Whether `saveWorld` keeps it. Undefined where the component does not say. */
  readonly saved?: boolean
  /** @internal */
  readonly checks?: ReadonlyMap<string, FieldCheck>
  /** @internal */
  readonly shared?: readonly string[]
  /** @internal */
  readonly actedOnBy?: readonly string[]
  /** This component with some values of its own, for `spawn` and `add`. */
  with(values: NoInfer<Given<Values>>): ComponentInit
}

/** Some of a component's fields. A tag has none, so it accepts none. */
export type Given<Values> = object extends Values ? object : Partial<Values>

export interface ComponentInit {
  readonly component: Component
  readonly values: object
}

/** One column for each field, indexed by entity. A column never moves, so it can be kept. */
export type Store<Values> = { readonly [Field in keyof Values]: Values[Field][] }

export interface ComponentOptions<Values> {
  /** Components that an entity is given along with this one, where it lacks them. */
  requires?: readonly Component[]
  /** Fields whose typed arrays never change, such as a model's or a picture's. A snapshot does not copy those. */
  shared?: readonly (keyof Values & string)[]
  /** Names of systems. An app warns once if an entity has this component and it has none of them. */
  actedOnBy?: readonly string[]
  /** What some of its fields may hold: a few choices, or numbers between limits. */
  fields?: { readonly [Field in keyof Values]?: FieldRule }
  /** Refuses NaN, infinities and numbers beyond 1e15 in each field that has no limits of its own. */
  finite?: boolean
  /** With true, `saveWorld` keeps it. With false it is left out, and there is no warning of that. */
  saved?: boolean
}

/** Defines a component. The defaults are its schema; without them it is a tag. */
export function defineComponent<Values extends Schema = Record<string, never>>(
  name: string,
  defaults?: Values,
  input?: { requires?: readonly Component[] },
): Component<Values>
/** Defines a component, with rules for its fields, and options for saves, snapshots and tests. */
export function defineComponent<Values extends Schema>(
  name: string,
  defaults: Values,
  options: NoInfer<ComponentOptions<Values>>,
): Component<Values>
export function defineComponent<Values extends Schema>(
  name: string,
  defaults: Values = {} as Values,
  { requires = [], shared, actedOnBy, fields = {}, finite = false, saved }: ComponentOptions<Values> = {},
): Component<Values> {
  const stray = Object.keys(fields).find((field) => !Object.hasOwn(defaults, field))
  if (stray) throw new Error(`${name} has a rule for "${stray}", but no such field. Give that field a default.`)
  const component: Component<Values> = {
    name,
    defaults,
    requires,
    fields,
    saved,
    checks: checksOf(defaults, fields, finite),
    shared,
    actedOnBy,
    with: (values) => ({ component, values }),
  }
  return define('component', component)
}

export function isComponent(value: unknown): value is Component {
  return typeof value === 'object' && value !== null && 'defaults' in value && 'with' in value
}

/** Spawn an entity with this tag if it belongs to the screen. Snapshots, checksums and recordings leave it out. */
export const Transient = defineComponent('Transient')
