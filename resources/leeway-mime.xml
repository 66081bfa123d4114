<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-leeway">
    <comment>Leeway project</comment>
    <sub-class-of type="application/json"/>
    <icon name="leeway"/>
    <glob pattern="*.leeway"/>
  </mime-type>
</mime-info>
