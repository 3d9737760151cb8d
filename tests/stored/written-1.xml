<?xml version="1.0" encoding="UTF-8"?>
<demo2:Content id="Content_00001" xmlns:demo2="urn:vecgen:demo-2-2026" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Rack id="Rack_00002"/>
  <Reel id="Reel_00003">
    <Label>a &amp; b</Label>
    <Metres>-1.5</Metres>
    <Rack>Rack_00002</Rack>
  </Reel>
</demo2:Content>
