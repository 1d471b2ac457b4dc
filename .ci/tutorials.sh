# Follows the tutorials and the README's example from the pages' own text, as a reader would. It needs clones.sh.
#
#   A block after "Create `PATH`:" or "Replace `PATH`:"   is written to that file.
#   A sh block that holds only `mvn -q spring-boot:run`   starts the application, in place of one that runs.
#   A console block                                       is run. Each "$ " line must print the lines below it, where a
#                                                         line of three dots stands for any lines.
# shellcheck shell=bash
server=

stop_application() {
  [[ -z $server ]] || { kill -- "-$server" 2>/dev/null && wait "$server"; } || true
  server=
}
trap 'stop_application; rm -rf "$work"' EXIT

# The commands of a page run as they are written, but with the given repository and on a free loopback port.
as_written() {
  mvn() { SERVER_ADDRESS=127.0.0.1 SERVER_PORT=0 command mvn -B -ntp "-Dmaven.repo.local=$repository" "$@"; }
  curl() { command curl --noproxy '*' -m 60 "${@/localhost:8080/127.0.0.1:$port}"; }
  eval "$1"
}

start_application() {
  local deadline=$((SECONDS + 240))
  stop_application
  rm -f "$work/application.log" # the last application may still be writing to it
  set -m # a process group of its own, so that Maven's child ends with it
  LOGGING_LEVEL_ORG_SPRINGFRAMEWORK_BOOT_AVAILABILITY=debug as_written "$1" >"$work/application.log" 2>&1 </dev/null &
  server=$!
  set +m
  until grep -qs ACCEPTING_TRAFFIC "$work/application.log"; do
    kill -0 "$server" 2>/dev/null && ((SECONDS < deadline)) || fail "$(cat "$work/application.log")
$page: the application did not start"
    sleep 0.5
  done
  port=$(sed -nE 's/.*Tomcat started on port ([0-9]+).*/\1/p' "$work/application.log")
}

# expect COMMAND LINES
expect() {
  local pattern
  pattern=$(printf %s "$2" | sed -e 's/[^[:alnum:] ]/\\&/g' -e 's/^\\\.\\\.\\\.$/*/')
  as_written "$1" >"$work/printed" 2>&1 </dev/null || true
  # shellcheck disable=SC2053
  [[ $(<"$work/printed") == $pattern ]] || fail "$page: $1 printed
$(<"$work/printed")
and not
$2"
  commands=$((commands + 1))
}

console() {
  local line typed='' lines=''
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      [[ -z $typed ]] || expect "$typed" "$lines"
      typed=${line#'$ '} lines=
    else
      lines+=$line$'\n'
    fi
  done <<<"$1"
  expect "$typed" "$lines"
}

# follow PAGE FOLDER REPOSITORY
follow() {
  local page=$1 repository=$3 began=$SECONDS commands=0 port='' line before='' language='' block='' inside=false
  mkdir -p "$2" && pushd "$2" >/dev/null
  while IFS= read -r line; do
    if ! $inside && [[ $line == '```'* ]]; then
      inside=true language=${line#'```'} block=
    elif ! $inside; then
      before=${line:-$before}
    elif [[ $line != '```' ]]; then
      block+=$line$'\n'
    else
      inside=false
      if [[ $before =~ ^(Create|Replace)\ \`([^\`]+)\`:$ ]]; then
        mkdir -p "$(dirname "${BASH_REMATCH[2]}")" && printf %s "$block" >"${BASH_REMATCH[2]}"
      elif [[ $language == sh && $block == $'mvn -q spring-boot:run\n' ]]; then
        start_application "$block"
      elif [[ $language == console ]]; then
        console "$block"
      elif [[ $language != sh ]]; then
        fail "$page: the $language block after \"$before\" belongs to no file"
      fi
      before=
    fi
  done <"$page"
  stop_application
  popd >/dev/null
  ((commands > 0)) || fail "$page has no command to check"
  echo "${0##*/}: ${page##*/}, with $commands commands ($((SECONDS - began)) s)"
}

# tutorials CLONE REPOSITORY
tutorials() {
  local folder
  follow "$1/docs/tutorial.md" "$work/blog" "$2"
  for folder in "$work/invoices" "$work/readme"; do
    mkdir -p "$folder/src/main/java/com/example/demo"
    cp "$work/blog/pom.xml" "$folder"
    cp {"$work/blog","$folder"}/src/main/java/com/example/demo/DemoApplication.java
  done
  follow "$1/docs/tutorial-tenants.md" "$work/invoices" "$2"
  awk '/^```/ && on { exit } on; /^```java/ { on = 1; print "package com.example.demo;" }' "$1/README.md" \
    >"$work/readme/src/main/java/com/example/demo/Example.java"
  follow "$1/.ci/readme-example.md" "$work/readme" "$2"
}
