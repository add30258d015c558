source [file dirname [info script]]/checks.tcl
pload MODELING XSDRAW
if {[info commands testreadstep] eq ""} {pload STEP} ;# A plugin of its own from 7.8 on.

# From a turned and moved solid to a STEP file, which DRAW's own reader reads back.
orbellipsoid tank 10 7 8mm
trotate tank 0 0 0 1 2 3 40
ttranslate tank 100 0 0
set result [orbpack balls tank -count 12 -effort fast]
set radius [dict get $result radius]
expect {[dict get $result container kind] eq "ellipsoid"}
expect {[solids balls] == 12}
orbwrite balls "шары 1.step"
testreadstep "шары 1.step" back
expect {[solids back] == 12}
expect {[string match "*seems to be valid*" [checkshape back]]}
expect_near [volume back] [dict get $result yield used] 1e-4
foreach packing {balls back "шары 1.step"} {
  expect_near [dict get [orbverify tank $packing] largest_radius] $radius 1e-6
}

# A result that was changed is measured as it now is.
ttranslate balls 1 0 0
expect_error protrudes {orbverify tank balls}
expect_error "is not a result" {orbwrite balls moved.step}
orbload loaded tank back -o loaded.json
expect {[dict get [orbpack better tank -start loaded -effort fast] radius] >= $radius - 1e-9}

# Stock, cavities and parts.
box cube 1 1 1
set result [orbstock hollow cube -count 8 --diameter 10 -gap 2 -margin 1 -cavities -effort fast]
expect_near [dict get $result scale] 24
expect {[solids hollow] == 1}
expect_near [volume hollow] [dict get $result yield wasted] 1e-3
orbwrite hollow hollow.step -step-unit cm
expect {[llength [dict get [orbinfo hollow.step] solids]] == 1}
expect {[dict get [orbverify cube hollow] valid]}

box far 500 0 0 2 4 4
set result [orbpack nest box:12.1,6.1,6.1 -part far -effort fast -with-container]
expect_near [lindex [dict get $result part center] 0] 501 1e-6
expect {[solids nest] == 3}

# Several solids.
compound cube far both
expect {[llength [dict get [orbinfo both] solids]] == 2}
expect_near [dict get [orbinfo both -solid 2] largest_ball radius] 1
expect_error "has 2 solids" {orbpack none both -count 1}
expect_near [dict get [orbinfo both -solid all] container volume] 33

# A vessel, with shapes of the session as obstacles. Its result remembers them.
pcylinder outer 11 20
pcylinder bore 10 20
ttranslate bore 0 0 1
bcut jar outer bore
expect_near [dict get [orbinfo jar] capacity] [expr {1900 * acos(-1)}]
expect_error "--inside" {orbpack marbles jar -diameter 8}
box floor -20 -20 0 40 40 3
set result [orbpack marbles jar -inside -level 9 -around floor -around far -count 1 -effort fast]
expect_near [dict get $result radius] 3
expect {[string match "using --inside*--around floor*" [lindex [dict get [orbverify jar marbles] notices] 0]]}
ttranslate floor 0 0 1
expect_error protrudes {orbverify jar marbles}

# Failures are Tcl errors, and leave the variable as it was.
expect_error "there is no shape 'tnak'" {orbpack nest tnak -count 1}
expect_error "use 'orbpack result container" {orbpack nest}
expect_error "'-cuont' is not an option" {orbpack nest tank -cuont 1}
expect_error "-count takes one value" {orbpack nest tank -count}
expect_error "'-1' is negative" {orbpack nest tank -radius -1}
expect_error "fit" {orbpack nest tank -radius 50}
expect_error "over the limit" {orbpack nest tank -count 1e6}
expect_error "its folder does not exist" {orbwrite nest missing/a.step}
expect_error "must be positive" {orbellipsoid nest 1 0 1}
expect {[solids nest] == 3}

# Ctrl-C keeps the best packing so far.
exec sh -c "sleep 1; kill -INT [pid]" &
expect {[dict get [orbpack quick tank -count 20 -time 200 -threads 1] stopped_by] eq "interrupted"}
expect {[solids quick] == 20}

puts "all checks passed"
