/** Reads the YAML form of a Gem::Specification, as a `.gem` holds it. */
import { isAlias, isMap, isScalar, isSeq, parseDocument } from 'yaml'
import { causeOf } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import { counted } from '../../base/terminal.ts'
import { type Specification, textOf, type Value } from './specification.ts'

/** Counted with every alias written out. */
const MAX_VALUES = 1_000_000
const MAX_YAML_LENGTH = 512 * 1024
const MAX_DEPTH = 100
/** The archive itself tells what files there are, and these lists are most of the text. */
const FILE_LISTS = /^(?:test_)?files: *\r?\n(?: *- ["\w./].*\r?\n)+(?=\w)/gm

export function readMetadata(yaml: string): Specification {
  const rest = yaml.replace(FILE_LISTS, '')
  if (rest.length > MAX_YAML_LENGTH) throw new Failure('its metadata is over 512 KiB, not counting the list of files')
  const attributes = parseYaml(rest)
  if (!(attributes instanceof Map)) throw new Failure('its metadata is not a gem specification')
  attributes.set('version', versionOf(attributes.get('version')))
  attributes.set('required_ruby_version', boundsOf(attributes.get('required_ruby_version')))
  const dependencies = items(attributes.get('dependencies'))
    .filter((dependency) => !textOf(field(dependency, 'type')).endsWith('development'))
    .map((dependency) => ({ name: textOf(field(dependency, 'name')), requirement: requirementOf(dependency) }))
  return { attributes, dependencies }
}

/** RubyGems has had three names for it. */
function requirementOf(dependency: Value): string {
  const names = ['requirement', 'version_requirements', 'version_requirement']
  const bounds = names.map((name) => boundsOf(field(dependency, name))).find((it) => it.length > 0)
  return bounds?.join(', ') ?? '>= 0'
}

function boundsOf(requirement: Value): string[] {
  const pairs = items(field(requirement, 'requirements')).map(items)
  return pairs.map(([operator, version]) => `${textOf(operator) || '='} ${versionOf(version)}`)
}

const field = (value: Value, name: string): Value => (value instanceof Map ? value.get(name) : undefined)
const items = (value: Value): Value[] => (Array.isArray(value) ? value : [])
const versionOf = (value: Value): string => textOf(field(value, 'version') ?? value)

/** Every scalar stays a string, so that 1.10 is not 1.1. Errors are borne, as old gems hold YAML that is not quite. */
function parseYaml(yaml: string): Value {
  const anchors = new Map<string, { value: Value; size: number }>()
  let size = 0

  const convert = (node: unknown, depth: number): Value => {
    const anchored = isAlias(node) ? anchors.get(node.source) : undefined
    const before = size
    size += anchored?.size ?? 1
    if (size > MAX_VALUES) throw new Failure(`it expands to more than ${counted(MAX_VALUES, 'value')}`)
    if (depth > MAX_DEPTH) throw new Failure(`it is nested more than ${MAX_DEPTH} levels deep`)
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return anchored?.value

    const inner = (child: unknown): Value => convert(child, depth + 1)
    let value: Value
    if (isMap(node)) value = new Map(node.items.map((pair) => [textOf(inner(pair.key)), inner(pair.value)]))
    else if (isSeq(node)) value = node.items.map(inner)
    else if (node.tag?.endsWith('binary')) value = Buffer.from(node.source ?? '', 'base64').toString()
    else value = node.type === 'PLAIN' && node.source === '~' ? null : node.source
    // A long string counts for more, or a few thousand aliases of it would fill the memory.
    if (typeof value === 'string') size += Math.floor(value.length / 16)
    if (node.anchor) anchors.set(node.anchor, { value, size: size - before })
    return value
  }

  try {
    return convert(parseDocument(yaml, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false }).contents, 0)
  } catch (error) {
    throw new Failure(`its metadata cannot be read: ${causeOf(error)}`)
  }
}
