# What orbpack-draw runs first. It loads the plugin and then runs the user's script or commands.
# DRAW itself always exits with 0, so this also gives a failure its status.

namespace eval orbpack_launcher {
  proc words {} {
    set words {}
    for {set i 1} {$i <= $::env(ORBPACK_DRAW_WORDS)} {incr i} {
      lappend words $::env(ORBPACK_DRAW_WORD_$i)
    }
    return $words
  }

  proc ::exit {{status 0}} {
    foreach channel [chan names] {catch {flush $channel}}
    # If the plugin did not load, only a signal can tell the caller of the failure.
    if {[info commands orbexit] eq ""} {exec sh -c "kill [pid]"}
    orbexit $status
  }

  proc run {} {
    # File names are UTF-8, even where the locale does not say so.
    encoding system utf-8
    uplevel #0 {pload -OrbpackPlugin}

    set words [words]
    if {[lindex $words 0] eq "-c"} {
      set result [uplevel #0 [lindex $words 1]]
      if {$result ne ""} {puts $result}
    } elseif {[llength $words] > 0} {
      set ::argv [lassign $words ::argv0]
      set ::argc [llength $::argv]
      uplevel #0 [list source $::argv0]
    }
  }

  if {[catch run message] == 1} {
    puts stderr $message
    if {$::env(ORBPACK_DRAW_MODE) ne "-i"} {exit 1}
  }
}
