<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.leeway.Leeway</id>
  <name>Leeway</name>
  <summary>Plan routes that finish on time despite delays</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>
      Leeway chooses which stops a fleet should visit, and in what order, when there is no time for all of
      them and travel times are uncertain. It finds the plan with the highest expected reward whose chance of
      running late stays below a limit that you set.
    </p>
    <ul>
      <li>Reads tables of stops, travel-time matrices and team orienteering benchmark files</li>
      <li>Fits delay laws to a log of past trips</li>
      <li>Charts what more slack or more risk would buy</li>
      <li>Exports routes, maps, charts and a printable report</li>
    </ul>
  </description>
  <launchable type="desktop-id">leeway.desktop</launchable>
  <provides>
    <binary>leeway</binary>
    <binary>leeway-cli</binary>
    <mediatype>application/x-leeway</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
