<?xml version="1.0" encoding="UTF-8"?>
<!-- The parameters of VuFind's edismax handler. VuFind sends the fields with each search. There are no caches, so that a timed search does its work. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
  </updateHandler>
  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="defType">edismax</str>
      <str name="echoParams">none</str>
      <str name="df">allfields</str>
      <str name="q.op">AND</str>
      <str name="sow">true</str>
      <str name="lowercaseOperators">false</str>
    </lst>
  </requestHandler>
</config>
