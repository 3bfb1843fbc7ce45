<?xml version="1.0" encoding="UTF-8"?>
<ontoml:ontoml xmlns:ontoml="urn:iso:std:iso:is:13584:-32:ed-1:tech:xml-schema:ontoml"
               xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <header>
    <description>Example dictionary of fasteners</description>
    <version>1</version>
    <name>fasteners.xml</name>
    <date_time_stamp>2025-03-09T00:00:00</date_time_stamp>
    <author/><organisation/><pre_processor_version/><originating_system/><authorisation/>
    <ontoml_information>
      <revision>001</revision>
      <preferred_name><label language_code="en">fasteners</label></preferred_name>
    </ontoml_information>
    <ontoml_structure><status>IS</status><name>ONTOML</name><date>2010</date></ontoml_structure>
  </header>
  <dictionary>
    <contained_classes>
      <ontoml:class xsi:type="ontoml:ITEM_CLASS_Type" id="0999-1-FASTENERS#01-XCA001#001">
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">fastener</label><label language_code="de">Verbindungselement</label></preferred_name>
        <definition><text language_code="en">part that joins other parts</text><text language_code="de">Teil, das andere Teile verbindet</text></definition>
        <described_by>
          <property property_ref="0999-1-FASTENERS#02-XCB001#001"/>
          <property property_ref="0999-1-FASTENERS#02-XCB002#001"/>
          <property property_ref="0999-1-FASTENERS#02-XCB003#001"/>
        </described_by>
      </ontoml:class>
      <ontoml:class xsi:type="ontoml:ITEM_CLASS_Type" id="0999-1-FASTENERS#01-XCA002#001">
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">screw</label><label language_code="de">Schraube</label></preferred_name>
        <definition><text language_code="en">fastener with an outer thread</text><text language_code="de">Verbindungselement mit Außengewinde</text></definition>
        <its_superclass class_ref="0999-1-FASTENERS#01-XCA001#001"/>
        <described_by>
          <property property_ref="0999-1-FASTENERS#02-XCB004#001"/>
          <property property_ref="0999-1-FASTENERS#02-XCB005#001"/>
          <property property_ref="0999-1-FASTENERS#02-XCB006#001"/>
          <property property_ref="0999-1-FASTENERS#02-XCB007#001"/>
        </described_by>
      </ontoml:class>
      <ontoml:class xsi:type="ontoml:ITEM_CLASS_Type" id="0999-1-FASTENERS#01-XCA003#001">
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">washer</label><label language_code="de">Unterlegscheibe</label></preferred_name>
        <definition><text language_code="en">fastener that spreads the load of a screw</text><text language_code="de">Verbindungselement, das die Last einer Schraube verteilt</text></definition>
        <its_superclass class_ref="0999-1-FASTENERS#01-XCA001#001"/>
      </ontoml:class>
      <ontoml:class xsi:type="ontoml:ITEM_CLASS_CASE_OF_Type" id="0999-1-FASTENERS#01-XCA004#001">
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">screw kit</label><label language_code="de">Schraubensatz</label></preferred_name>
        <definition><text language_code="en">screws that are packed together</text><text language_code="de">zusammen verpackte Schrauben</text></definition>
        <is_case_of><class class_ref="0999-1-FASTENERS#01-XCA002#001"/></is_case_of>
        <imported_properties>
          <property property_ref="0999-1-FASTENERS#02-XCB002#001"/>
          <property property_ref="0999-1-FASTENERS#02-XCB004#001"/>
        </imported_properties>
      </ontoml:class>
    </contained_classes>
    <contained_suppliers>
      <ontoml:supplier id="0999-1-FASTENERS">
        <revision>001</revision>
        <org><name>Example Fasteners Association</name><description>A made-up trade association</description></org>
        <electronic_mail_address>dictionary@example.org</electronic_mail_address>
      </ontoml:supplier>
    </contained_suppliers>
    <contained_properties>
      <ontoml:property xsi:type="ontoml:NON_DEPENDENT_P_DET_Type" id="0999-1-FASTENERS#02-XCB001#001">
        <name_scope class_ref="0999-1-FASTENERS#01-XCA001#001"/>
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">order number</label><label language_code="de">Bestellnummer</label></preferred_name>
        <definition><text language_code="en">text by which the maker knows a fastener</text><text language_code="de">Text, unter dem der Hersteller ein Verbindungselement führt</text></definition>
        <domain xsi:type="ontoml:STRING_TYPE_Type"><value_format>M..35</value_format></domain>
      </ontoml:property>
      <ontoml:property xsi:type="ontoml:NON_DEPENDENT_P_DET_Type" id="0999-1-FASTENERS#02-XCB002#001">
        <name_scope class_ref="0999-1-FASTENERS#01-XCA001#001"/>
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">material</label><label language_code="de">Werkstoff</label></preferred_name>
        <definition><text language_code="en">what a fastener is made of</text><text language_code="de">woraus ein Verbindungselement besteht</text></definition>
        <domain xsi:type="ontoml:NON_QUANTITATIVE_CODE_TYPE_Type">
          <value_format>A..2</value_format>
          <its_values>
            <dic_value xsi:type="ontoml:STRING_DIC_VALUE_Type" value_meaning_id="0999-1-FASTENERS#07-XCC001#001">
              <preferred_name><label language_code="en">steel</label><label language_code="de">Stahl</label></preferred_name>
              <value_code>ST</value_code>
            </dic_value>
            <dic_value xsi:type="ontoml:STRING_DIC_VALUE_Type" value_meaning_id="0999-1-FASTENERS#07-XCC002#001">
              <preferred_name><label language_code="en">brass</label><label language_code="de">Messing</label></preferred_name>
              <value_code>BR</value_code>
            </dic_value>
          </its_values>
        </domain>
      </ontoml:property>
      <ontoml:property xsi:type="ontoml:NON_DEPENDENT_P_DET_Type" id="0999-1-FASTENERS#02-XCB003#001">
        <name_scope class_ref="0999-1-FASTENERS#01-XCA001#001"/>
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">service temperature</label><label language_code="de">Einsatztemperatur</label></preferred_name>
        <definition><text language_code="en">range in which a fastener keeps its strength</text><text language_code="de">Bereich, in dem ein Verbindungselement seine Festigkeit behält</text></definition>
        <domain xsi:type="ontoml:LEVEL_TYPE_Type">
          <levels><min/><max/></levels>
          <value_type xsi:type="ontoml:REAL_MEASURE_TYPE_Type"><value_format>NR2 S..3.1</value_format><unit_id dic_unit_ref="0112-2---62720__1#05-UAA033#001"/></value_type>
        </domain>
      </ontoml:property>
      <ontoml:property xsi:type="ontoml:NON_DEPENDENT_P_DET_Type" id="0999-1-FASTENERS#02-XCB004#001">
        <name_scope class_ref="0999-1-FASTENERS#01-XCA002#001"/>
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">length</label><label language_code="de">Länge</label></preferred_name>
        <definition><text language_code="en">distance from under the head to the tip</text><text language_code="de">Abstand von der Kopfunterseite bis zur Spitze</text></definition>
        <preferred_symbol><text_representation>l</text_representation></preferred_symbol>
        <domain xsi:type="ontoml:REAL_MEASURE_TYPE_Type"><value_format>NR2..3.3</value_format><unit_id dic_unit_ref="0112-2---62720__1#05-UAA862#001"/></domain>
      </ontoml:property>
      <ontoml:property xsi:type="ontoml:CONDITION_DET_Type" id="0999-1-FASTENERS#02-XCB005#001">
        <name_scope class_ref="0999-1-FASTENERS#01-XCA002#001"/>
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">friction coefficient</label><label language_code="de">Reibungszahl</label></preferred_name>
        <definition><text language_code="en">friction in the thread during tightening</text><text language_code="de">Reibung im Gewinde beim Anziehen</text></definition>
        <domain xsi:type="ontoml:REAL_TYPE_Type"><value_format>NR2..1.2</value_format></domain>
      </ontoml:property>
      <ontoml:property xsi:type="ontoml:DEPENDENT_P_DET_Type" id="0999-1-FASTENERS#02-XCB006#001">
        <name_scope class_ref="0999-1-FASTENERS#01-XCA002#001"/>
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">tightening torque</label><label language_code="de">Anziehdrehmoment</label></preferred_name>
        <definition><text language_code="en">torque to apply at a given friction</text><text language_code="de">Drehmoment bei gegebener Reibung</text></definition>
        <domain xsi:type="ontoml:REAL_MEASURE_TYPE_Type"><value_format>NR2..3.3</value_format><unit_id dic_unit_ref="0112-2---62720__1#05-UAA239#001"/></domain>
        <depends_on><property property_ref="0999-1-FASTENERS#02-XCB005#001"/></depends_on>
      </ontoml:property>
      <ontoml:property xsi:type="ontoml:NON_DEPENDENT_P_DET_Type" id="0999-1-FASTENERS#02-XCB007#001">
        <name_scope class_ref="0999-1-FASTENERS#01-XCA002#001"/>
        <date_of_original_definition>2025-03-09</date_of_original_definition><date_of_current_version>2025-03-09</date_of_current_version>
        <date_of_current_revision>2025-03-09</date_of_current_revision><revision>001</revision>
        <preferred_name><label language_code="en">matching washers</label><label language_code="de">passende Scheiben</label></preferred_name>
        <definition><text language_code="en">washers that fit a screw</text><text language_code="de">Scheiben, die zu einer Schraube passen</text></definition>
        <domain xsi:type="ontoml:LIST_TYPE_Type">
          <bound_1>1</bound_1>
          <value_type xsi:type="ontoml:CLASS_REFERENCE_TYPE_Type"><domain class_ref="0999-1-FASTENERS#01-XCA003#001"/></value_type>
          <uniqueness>false</uniqueness>
        </domain>
      </ontoml:property>
    </contained_properties>
  </dictionary>
</ontoml:ontoml>
