source [file dirname [info script]]/checks.tcl
pload MODELING XSDRAW
if {[info commands testreadstep] eq ""} {pload STEP} ;# A plugin of its own from 7.8 on.

box stock 10 20 30 12 2 1
box bar 2 1 1
pcylinder pin 0.45 1
set result [orbnest order stock bar:4 pin:2 -turn quarter -effort fast -o order.json]
expect {[solids order] == 6}
expect {[dict get [lindex [dict get $result parts] 1] name] eq "pin"}
expect_near [dict get $result length] 4.9 1e-2
expect_near [volume order] [dict get $result yield used] 1e-6
foreach part [explode order so] {
  bcommon within $part stock
  expect_near [volume within] [volume $part] 1e-6
}

orbwrite order order.step -with-container
testreadstep order.step back
expect {[solids back] == 7}
orbwrite order order.dxf

# A result and its file both name the session's shapes.
foreach saved {order order.json} {
  expect {[dict get [orbverify stock $saved] count] == 6}
  orbload loaded stock $saved
  expect {[solids loaded] == 6}
}
set better [orbnest better stock -start order -effort fast]
expect {[dict get $better length] <= [dict get $result length] + 1e-9}
expect {[dict get [orbnest most stock box:2,2,1 -effort fast] count] == 6}

expect_error "there is no shape 'rod'" {orbnest order stock rod:2}
expect_error "the quantity '0'" {orbnest order stock bar:0}
expect_error "use 'orbnest result stock" {orbnest order}
expect_error "is a nest" {orbpack balls stock -start order}
expect_error "is for balls" {orbwrite order a.step -cavities}
box bar 2.5 1 1
expect_error "not valid" {orbverify stock order}
expect {[solids order] == 6}
box bar 1.9 0.9 0.9
box pin -0.1 -0.1 0 0.2 0.2 1
set notices [dict get [orbverify stock order -threads 1] notices]
expect {[string match "the part 'bar' has changed*" [lindex $notices 0]]}

set file [open turned.json w]
puts $file {{"parts": [{"file": "pin", "turn": "none", "quantity": 2}],
             "placements": [{"part": 1, "matrix": [[0, -1, 0, 15], [1, 0, 0, 21], [0, 0, 1, 30]]}]}}
close $file
expect_error "turned against its rule" {orbverify stock turned.json}
expect_error "fewer than the order's 2" {orbverify stock turned.json}

puts "all checks passed"
