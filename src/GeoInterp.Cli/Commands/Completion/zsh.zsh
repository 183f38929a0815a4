# Completes geointerp in zsh. Put this in ~/.zshrc, after compinit:  eval "$(geointerp completion zsh)"
_geointerp() {
    local -a found before=("${(@)words[2,CURRENT-1]}")
    compset -P 1 '--*=' && before+=("${IPREFIX%=}")
    found=(${(f)"$(${~words[1]} "__complete=$PREFIX" "${before[@]}" 2>/dev/null)"})
    compadd -a found || _files
}
compdef _geointerp geointerp
