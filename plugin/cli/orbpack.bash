# Bash completion for orbpack. It reads the options and their choices from the command's own help.
# shellcheck shell=bash

_orbpack() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} offers
  # Bash splits "--effort=best" into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if ((COMP_CWORD == 1)); then
    offers="pack stock fill nest cut verify export info --help --version"
  else
    local options value
    options=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -E '^  -')
    value=$(awk -v name="$before" -F '  +' \
      '{ split($2, head, " ") } index("," head[1] ",", "," name ",") { print head[2] }' <<<"$options")
    if [[ $value == *'|'* ]]; then
      offers=${value//|/ }
      offers=${offers#N }
    elif [[ $value == AXES ]]; then
      offers="x y z xy xz yz xyz"
    elif [[ -n $value ]]; then
      offers=
    elif [[ $word == -* ]]; then
      offers=$(grep -oE -- '--[a-z-]+' <<<"$options")
    elif [[ -n $word ]] && ! compgen -f -- "$word" >/dev/null; then
      offers="ellipsoid: sphere: box: cylinder:"
      [[ ${COMP_WORDS[1]} == cut ]] && offers="sheet: box: cylinder:"
      compopt -o nospace 2>/dev/null
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "${offers-}" -- "$word")
}

complete -o default -F _orbpack orbpack
