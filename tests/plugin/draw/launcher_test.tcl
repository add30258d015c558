set samples [file normalize [file dirname [info script]]/../../../samples]
source [file dirname [info script]]/checks.tcl

# DRAW sets this to a folder that misleads any DRAW that it starts.
unset -nocomplain env(CASROOT)

set said [exec $launcher $samples/pack_ellipsoid.tcl "my balls.step"]
expect {[string match "*30 balls of radius 2.1*Wrote my balls.step" $said]}
expect {[dict get [orbverify ellipsoid:10,7,8 "my balls.step"] count] == 30}

expect {[string match "*kind sphere*" [exec $launcher -c orbinfo sphere:1]]}
expect {[string match "*kind box*" [exec $launcher -b << "puts \[orbinfo box:1,2,3\]\n"]]}

expect_error "there is no shape 'none'" {exec $launcher -c "orbinfo none"}
expect {[lindex $errorCode 0] eq "CHILDSTATUS" && [lindex $errorCode 2] == 1}
expect_error "abnormally" {exec $launcher -c "exit 3"}
expect {[lindex $errorCode 2] == 3}
expect_error "missing.tcl" {exec $launcher missing.tcl}

puts "all checks passed"
