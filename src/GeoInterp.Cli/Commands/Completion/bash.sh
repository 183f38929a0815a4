# Completes geointerp in bash. Put this in ~/.bashrc:  eval "$(geointerp completion bash)"
_geointerp() {
    local word before=() start=${COMP_WORDS[COMP_CWORD]}
    # bash makes three words of --method=idw.
    [[ $start == = ]] && start=
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ $word == = ]] || before+=("$word")
    done
    COMPREPLY=()
    while read -r word; do
        COMPREPLY+=("${word%$'\r'}")
    done < <("${1/#\~/$HOME}" "__complete=$start" "${before[@]}" 2>/dev/null)
}
complete -o default -F _geointerp geointerp
