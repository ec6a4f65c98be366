<?xml version="1.0" encoding="UTF-8"?>
<!-- Analyzes as VuFind's stock schema does. At this version, a word that splits is sought as a phrase. -->
<schema name="vufind" version="1.2">
  <uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <field name="id" type="string"/>
  <field name="_version_" type="long"/>
  <!-- For the tests alone: quicker to fetch than the id. -->
  <field name="number" type="long" stored="false" useDocValuesAsStored="true"/>

  <fieldType name="text" class="solr.TextField" positionIncrementGap="100">
    <analyzer type="index">
      <tokenizer class="solr.ICUTokenizerFactory"/>
      <filter class="solr.WordDelimiterGraphFilterFactory" catenateWords="1" catenateNumbers="1" splitOnNumerics="0"/>
      <filter class="solr.StopFilterFactory" ignoreCase="true" words="stopwords.txt"/>
      <filter class="solr.ICUFoldingFilterFactory"/>
      <filter class="solr.KeywordMarkerFilterFactory" protected="protwords.txt"/>
      <filter class="solr.SnowballPorterFilterFactory" language="English"/>
      <filter class="solr.RemoveDuplicatesTokenFilterFactory"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer class="solr.ICUTokenizerFactory"/>
      <filter class="solr.SynonymGraphFilterFactory" synonyms="synonyms.txt" ignoreCase="true" expand="true"/>
      <filter class="solr.WordDelimiterGraphFilterFactory" catenateWords="0" catenateNumbers="0" splitOnNumerics="0"/>
      <filter class="solr.StopFilterFactory" ignoreCase="true" words="stopwords.txt"/>
      <filter class="solr.ICUFoldingFilterFactory"/>
      <filter class="solr.KeywordMarkerFilterFactory" protected="protwords.txt"/>
      <filter class="solr.SnowballPorterFilterFactory" language="English"/>
      <filter class="solr.RemoveDuplicatesTokenFilterFactory"/>
    </analyzer>
  </fieldType>
  <fieldType name="textProper" class="solr.TextField" positionIncrementGap="100">
    <analyzer type="index">
      <tokenizer class="solr.ICUTokenizerFactory"/>
      <filter class="solr.WordDelimiterGraphFilterFactory" catenateWords="1" catenateNumbers="1" splitOnNumerics="0"/>
      <filter class="solr.ICUFoldingFilterFactory"/>
      <filter class="solr.RemoveDuplicatesTokenFilterFactory"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer class="solr.ICUTokenizerFactory"/>
      <filter class="solr.WordDelimiterGraphFilterFactory" catenateWords="0" catenateNumbers="0" splitOnNumerics="0"/>
      <filter class="solr.ICUFoldingFilterFactory"/>
      <filter class="solr.RemoveDuplicatesTokenFilterFactory"/>
    </analyzer>
  </fieldType>

  <dynamicField name="*" type="text" multiValued="true"/>
  <dynamicField name="*_unstemmed" type="textProper" multiValued="true" stored="false"/>
  <field name="author" type="textProper" multiValued="true"/>
  <field name="allfields" type="text" multiValued="true" stored="false"/>
  <copyField source="title_full" dest="title_full_unstemmed"/>
  <copyField source="topic" dest="topic_unstemmed"/>
  <copyField source="allfields" dest="allfields_unstemmed"/>
</schema>
