source [file dirname [info script]]/checks.tcl
pload MODELING

# A settled bed of two sizes in a shape of the session.
pcylinder tube 6 60
set result [orbfill bed tube -sizes 3x30,2x50 -settle -effort fast]
expect {[solids bed] == 80 && [dict get $result height] < 20}
expect {[dict get [lindex [dict get $result sizes classes] 1] count] == 30}
expect_near [volume bed] [dict get $result yield used] 1e-4
expect_near [dict get [orbverify tube bed] height] [dict get $result height]
orbwrite bed bed.csv -data-unit m
orbload back tube bed.csv
expect_near [volume back] [volume bed] 1e-6

# A periodic bed shows its images, and remembers its axes.
box cell 10 10 10
set count [dict get [orbfill rve cell -diameter 3 -fraction 0.4 -periodic xyz] count]
expect {$count == 28 && [solids rve] > $count}
expect {[dict get [orbverify cell rve] periodic] eq "xyz"}
compound rve plain
expect {[dict get [orbverify cell plain -periodic xyz] count] == $count}
expect_error "box" {orbfill rve tube -diameter 3 -periodic z}

# A list of sizes, and an order in the least length.
expect_near [dict get [orbstock pair sphere:1 -sizes 6x1,4x1 -effort fast] scale] 5 1e-6
box bar 10 10 100
expect_near [dict get [orbpack row bar -count 3 -diameter 10 -along z -effort fast] length] 30 1e-6

puts "all checks passed"
