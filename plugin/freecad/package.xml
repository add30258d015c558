<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>orbpack</name>
  <description>Packs spheres into any solid, makes random beds, nests parts in stock, and lays out designs on sheets for cutting. Needs the orbpack command.</description>
  <version>0.2.0</version>
  <date>2026-12-19</date>
  <author>The orbpack authors</author>
  <maintainer email="">The orbpack project</maintainer>
  <license>MIT</license>
  <icon>freecad/orbpack/resources/preferences-orbpack.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.8.0</pythonmin>
  <tag>packing</tag>
  <tag>nesting</tag>
  <tag>cutting</tag>
  <tag>spheres</tag>
  <tag>stock</tag>
  <content>
    <workbench>
      <name>orbpack</name>
      <classname>OrbpackWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
