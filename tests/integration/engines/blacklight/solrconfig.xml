<?xml version="1.0" encoding="UTF-8"?>
<!-- The parameters of Blacklight's keyword search. There are no caches, so that a timed search does its work. -->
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
      <str name="q.alt">*:*</str>
      <str name="qf">id full_title_tsim short_title_tsim alternative_title_tsim title_tsim author_tsim subject_tsim all_text_timv</str>
      <str name="pf">all_text_timv^10</str>
      <str name="mm">2&lt;-1 5&lt;-2 6&lt;90%</str>
      <str name="qs">1</str>
      <str name="ps">2</str>
      <str name="tie">0.01</str>
    </lst>
  </requestHandler>
</config>
