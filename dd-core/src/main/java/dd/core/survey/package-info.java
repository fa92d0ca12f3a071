/** Design effects and effective sample sizes, under sampling weights and groups. */
package dd.core.survey;
