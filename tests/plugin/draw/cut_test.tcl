source [file dirname [info script]]/checks.tcl
pload MODELING

box lid 80 3 50
box foot 20 20 5
psphere knob 5
compound lid foot knob design
expect {[llength [dict get [orbinfo design -parts] parts]] == 2}

set result [orbcut plan sheet:100,60 design:2 -gap 1 -effort fast -threads 1 -trace -o plan.json]
expect {[solids plan] == 4 && [dict get $result sheets] == 3}
expect {[dict get [lindex [dict get $result left_out] 0] solid] == 3}
expect {[llength [dict get $result stages]] > 0}
expect_near [volume plan] [expr {2 * (80 * 3 * 50 + 20 * 20 * 5)}] 1e-6

orbwrite plan sheet-%d.dxf -remnant rest.dxf
expect {[lsort [glob *.dxf]] eq {rest.dxf sheet-1.dxf sheet-2.dxf sheet-3.dxf}}

# A result and its file both name the session's shapes.
foreach saved {plan plan.json} {
  expect {[dict get [orbverify sheet:100,60 $saved] count] == 4}
  orbload loaded sheet:100,60 $saved
  expect {[solids loaded] == 4}
}
expect {[dict get [orbcut better sheet:100,60 -start plan -effort fast -threads 1] count] == 4}

# A face is a remnant, and a wire a part.
polyline edge 0 0 0 45 0 0 45 45 0 0 45 0 0 0 0
mkplane rest edge
polyline tab 0 0 0 40 0 0 0 40 0 0 0 0
set result [orbcut tabs rest:2 tab:3 foot -sheet sheet:100,60 -effort fast -threads 1]
expect {[dict get [lindex [dict get $result stocks] 0] remnant] && [solids tabs] == 4}

expect_error "there is no shape 'rod'" {orbcut plan sheet:100,60 rod}
expect_error "not flat" {orbcut plan sheet:100,60 knob}
expect_error "not valid" {orbverify sheet:70,60 plan}

puts "all checks passed"
