# Shared by the tests. Each gets a folder to work in and the launcher's path.

lassign $argv folder launcher
file delete -force $folder
file mkdir $folder
cd $folder

proc expect {condition} {
  if {![uplevel 1 [list expr $condition]]} {error "not true: $condition"}
}

proc expect_near {value wanted {tolerance 1e-8}} {
  if {!(abs($value - $wanted) <= $tolerance)} {error "$value is not $wanted"}
}

proc expect_error {words script} {
  if {![catch {uplevel 1 $script} message]} {error "no error from: $script"}
  if {[string first $words $message] < 0} {error "'$words' is not in: $message"}
}

proc solids {name} {
  regexp {SOLID +: +(\d+)} [uplevel #0 [list nbshapes $name -t]] -> count
  return $count
}

proc volume {name} {
  regexp {Mass : +(\S+)} [uplevel #0 [list vprops $name 1e-9 -full]] -> mass
  return $mass
}
