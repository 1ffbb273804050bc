<?xml version="1.0" encoding="utf-8"?>
<testsuites name="ewcheck verify" tests="1" failures="0" errors="0" time="0.0">
  <testsuite name="ewcheck.enumerate" tests="1" errors="0" failures="0" skipped="0" time="0.0">
    <testcase name="def-4.1" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 1
1 shape, 2 models
Adding the decorations of T to φ_TC(T) gives exactly the stable configurations above it, and all of them are recurrent.</system-out>
    </testcase>
  </testsuite>
</testsuites>
