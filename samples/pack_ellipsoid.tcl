# Packs 30 balls into an ellipsoid, checks them and writes them as STEP.
# Usage: scripts/draw samples/pack_ellipsoid.tcl [OUTPUT]

set output [expr {$argc > 0 ? [lindex $argv 0] : "balls.step"}]

orbellipsoid tank 10 7 8
set result [orbpack balls tank -count 30]
puts "[dict get $result count] balls of radius [dict get $result radius] mm"

orbwrite balls $output
puts [dict get [orbverify tank $output] message]
puts "Wrote $output"
