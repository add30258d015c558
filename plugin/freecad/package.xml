<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>orbpack</name>
  <description>Packs equal spheres into any solid. Needs the orbpack command.</description>
  <version>0.1.0</version>
  <maintainer email="">The orbpack project</maintainer>
  <license>MIT</license>
  <icon>freecad/orbpack/resources/preferences-orbpack.svg</icon>
  <content>
    <workbench>
      <classname>OrbpackWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
