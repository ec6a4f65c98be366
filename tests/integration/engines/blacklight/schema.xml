<?xml version="1.0" encoding="UTF-8"?>
<!-- Analyzes as Blacklight's stock schema does: one type, without stemming, for authors too. -->
<schema name="blacklight" version="1.5">
  <uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <field name="id" type="string"/>
  <field name="_version_" type="long"/>
  <!-- For the tests alone: quicker to fetch than the id. -->
  <field name="number" type="long" stored="false" useDocValuesAsStored="true"/>

  <fieldType name="text" class="solr.TextField" omitNorms="false">
    <analyzer>
      <tokenizer class="solr.ICUTokenizerFactory"/>
      <filter class="solr.ICUFoldingFilterFactory"/>
      <filter class="solr.TrimFilterFactory"/>
    </analyzer>
  </fieldType>
  <dynamicField name="*_tsim" type="text" multiValued="true"/>
  <field name="all_text_timv" type="text" multiValued="true" stored="false"/>
  <copyField source="*_tsim" dest="all_text_timv" maxChars="3000"/>
</schema>
