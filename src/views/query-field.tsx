import { MAX_FRAME_LENGTH } from '../search/query.ts'

interface QueryFieldProps {
  id?: string
  name: string
  value?: string
  label: string
  placeholder: string
}

/** The field of every search box. A query is code, so a phone must not correct it. */
export function QueryField({ id, name, value, label, placeholder }: QueryFieldProps) {
  return (
    <input
      id={id}
      class="field"
      type="search"
      name={name}
      value={value}
      maxlength={MAX_FRAME_LENGTH}
      aria-label={label}
      placeholder={placeholder}
      autocomplete="off"
      autocapitalize="off"
      autocorrect="off"
      spellcheck={false}
    />
  )
}
